package multicastlab.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import multicastlab.CostKind;
import multicastlab.progress.Parallel;
import org.junit.jupiter.api.Test;

class LimitedBoundTest {
    @Test
    void itSeesWhatACapacityOrADelayBoundCosts() {
        AllocationProblem line = Problems.of("s1 r1 1", "r1 r2 1 9", "r2 s2 5");

        assertThat(LowerBound.of(line)).isEqualTo(2);
        assertThat(LowerBound.of(line.withCapacity(1))).isEqualTo(6);
        assertThat(LowerBound.of(line.withDelayBound(5))).isEqualTo(6);
    }

    @Test
    void itLiesJustBelowTheOptimum() {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        for (int seed = 0; seed < 150; seed++) {
            AllocationProblem free = seed % 2 == 0 ? Problems.tiny(seed) : Problems.medium(seed, 16, 3, 7);
            AllocationProblem problem = Problems.constrain(free, seed % 3 != 0, seed % 3 != 1, seed);
            if (problem.isFeasible()) {
                OptimalityGap gap = LowerBound.gap(Allocators.exact().allocate(problem));
                assertThat(gap.bound()).as("seed %d", seed).isBetween(LowerBound.of(free), gap.cost());
                if (CostKind.of(seed) != CostKind.EXTREMES) {
                    gaps.accept(gap.fraction());
                }
            }
        }
        assertThat(gaps.getCount()).isGreaterThan(60);
        assertThat(gaps.getAverage()).isLessThan(0.001);
    }

    @Test
    void threadsChangeNeitherTheSearchNorTheBound() {
        AllocationProblem problem = Problems.medium(1, 40, 3, 12).withCapacity(4);

        assertThat(Parallel.withThreads(
                        1, () -> LowerBound.gap(Allocators.best().allocate(problem))))
                .isEqualTo(Parallel.withThreads(
                        3, () -> LowerBound.gap(Allocators.best().allocate(problem))));
    }
}
