package multicastlab.allocation;

import static multicastlab.allocation.Problems.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.NetworkBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestAllocatorTest {
    @Test
    void withoutConstraintsItFindsTheOptimumAndTheBoundIsClose() {
        DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
        for (int seed = 0; seed < 40; seed++) {
            AllocationProblem problem = Problems.medium(seed, 70, 1 + seed % 3, 8);
            double optimum = Allocators.exact().allocate(problem).cost();
            assertThat(Allocators.best().allocate(problem).cost()).isCloseTo(optimum, near(optimum));
            bounds.accept(ratio(LowerBound.of(problem), optimum));
        }
        assertThat(bounds.getMax()).isLessThanOrEqualTo(1);
        assertThat(bounds.getAverage()).isGreaterThan(0.995);
    }

    @ParameterizedTest
    @CsvSource({"true,false", "false,true", "true,true"})
    void underConstraintsItIsNearTheOptimumAndNeverAboveGreedy(boolean capacities, boolean bounds) {
        DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
        for (int seed = 0; seed < 24; seed++) {
            AllocationProblem problem = Problems.constrain(Problems.medium(seed, 30, 2, 8), capacities, bounds, seed);
            if (problem.isFeasible()) {
                ratios.accept(ratio(
                        Allocators.best().allocate(problem).cost(),
                        Allocators.exact().allocate(problem).cost()));
                double hasty = Allocators.best().withEffort(1).allocate(problem).cost();
                Allocators.greedyCost()
                        .tryAllocate(problem)
                        .ifPresent(greedy -> assertThat(hasty).isLessThanOrEqualTo(greedy.cost() + near(hasty).value));
            }
        }
        assertThat(ratios.getCount()).isGreaterThan(8);
        assertThat(ratios.getMin()).isGreaterThan(1 - 1e-9);
        assertThat(ratios.getAverage()).isLessThan(1.003);
    }

    private static double ratio(double value, double optimum) {
        return value == optimum ? 1 : value / optimum;
    }

    @Test
    void effortAndSeedDecideTheResult() {
        AllocationProblem cube = Problems.hypercube(7);
        BestAllocator hasty = Allocators.best().withEffort(1);
        String first = hasty.allocate(cube).table().printAll();
        assertThat(hasty.allocate(cube).table().printAll()).isEqualTo(first);
        assertThat(hasty.withSeed(2).allocate(cube).table().printAll()).isNotEqualTo(first);
        assertThat(Allocators.best().allocate(cube).cost())
                .isLessThanOrEqualTo(hasty.allocate(cube).cost())
                .isLessThan(Allocators.greedyCost().allocate(cube).cost());
        assertThatThrownBy(() -> hasty.withEffort(0)).hasMessageContaining("effort is 0");
    }

    /** Each stage is either dear or slow, in powers of two, so no path beats another in both. */
    @Test
    void exponentiallyManyTradeoffsStillGiveAFeasibleAnswer() {
        NetworkBuilder stages = Network.builder();
        for (int stage = 0; stage < 24; stage++) {
            stages.link(Link.of("n" + stage, "n" + (stage + 1), 1 << stage).withDelay(0));
            stages.link(Link.of("n" + stage, "m" + stage, 0).withDelay(1 << stage));
            stages.link("m" + stage, "n" + (stage + 1), 0);
        }
        AllocationProblem problem = AllocationProblem.of(stages.build(), List.of("n0"), List.of("n24"))
                .withDelayBound(5_000_000);
        Allocation found = Allocators.best().withEffort(2).allocate(problem);
        assertThat(found.maxDelay()).isPositive().isLessThanOrEqualTo(5_000_000);
        assertThat(found.cost() + found.maxDelay()).isEqualTo((1 << 24) - 1);
    }

    @Test
    void aLongChainNeedsNoDeepStack() {
        NetworkBuilder chain = Network.builder();
        IntStream.range(0, 20_000).forEach(node -> chain.link("n" + node, "n" + (node + 1), 1));
        AllocationProblem problem = AllocationProblem.of(chain.build(), List.of("n0"), List.of("n20000"));
        assertThat(Allocators.best().allocate(problem).cost()).isEqualTo(20_000);
    }

    @Test
    void aGapIsReportedInWords() {
        AllocationProblem hub = Problems.of("s1 r1 5", "s1 r2 5", "s1 a 3", "a r1 3", "a r2 3");
        OptimalityGap gap = LowerBound.gap(Allocators.kmb().allocate(hub));
        assertThat(gap).hasToString("Cost 10 is within 11.11% of optimal");
        assertThat(gap.table().doubleColumn("gap (%)").getDouble(0)).isCloseTo(100.0 / 9, within(1e-9));
        assertThat(LowerBound.gap(Allocators.best().allocate(hub))).hasToString("Cost 9 is optimal");
        assertThat(LowerBound.gap(Allocators.best().allocate(Problems.of("s1 r1 0.1")))
                        .fraction())
                .isZero();
        assertThat(new OptimalityGap(0, 0).fraction()).isZero();
        assertThat(new OptimalityGap(5, 0)).hasToString("Cost 5, with a lower bound of 0");
        assertThatThrownBy(() -> new OptimalityGap(Double.NaN, 1)).hasMessageContaining("cost is NaN");
    }
}
