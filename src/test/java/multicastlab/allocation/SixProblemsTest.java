package multicastlab.allocation;

import static multicastlab.allocation.Problems.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import multicastlab.CostKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every allocator against brute force, with and without each constraint of §2. */
class SixProblemsTest {
    private static final int CASES = 150;

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "false,true", "true,true"})
    void costMethodsAgreeWithBruteForce(boolean capacities, boolean bounds) {
        for (int seed = 0; seed < CASES; seed++) {
            AllocationProblem problem = Problems.constrain(Problems.tiny(seed), capacities, bounds, seed);
            double optimum = BruteForce.cost(problem);
            assertThat(problem.isFeasible()).as("seed %d", seed).isEqualTo(Double.isFinite(optimum));
            if (Double.isFinite(optimum)) {
                for (Allocator exact : List.of(Allocators.exact(), Allocators.best())) {
                    assertThat(exact.allocate(problem).cost())
                            .as("%s, seed %d", exact, seed)
                            .isCloseTo(optimum, near(optimum));
                }
                assertThat(LowerBound.of(problem)).as("seed %d", seed).isLessThanOrEqualTo(optimum);
                Allocators.greedyCost()
                        .tryAllocate(problem)
                        .ifPresent(greedy -> assertThat(greedy.cost()).isGreaterThan(optimum - near(optimum).value));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "false,true", "true,true"})
    void delayMethodsAgreeWithBruteForce(boolean capacities, boolean bounds) {
        for (int seed = 0; seed < CASES; seed++) {
            AllocationProblem problem = Problems.constrain(Problems.tiny(seed), capacities, bounds, seed);
            double optimum =
                    BruteForce.totalDelay(problem) / problem.receivers().size();
            if (Double.isFinite(optimum)) {
                assertThat(Allocators.minimumDelay().allocate(problem).meanDelay())
                        .as("seed %d", seed)
                        .isCloseTo(optimum, near(optimum));
                Optional<Double> greedy =
                        Allocators.greedyDelay().tryAllocate(problem).map(Allocation::meanDelay);
                greedy.ifPresent(delay -> assertThat(delay).isGreaterThan(optimum - near(optimum).value));
                if (!capacities) {
                    assertThat(greedy.orElseThrow()).isCloseTo(optimum, near(optimum));
                }
            }
        }
    }

    @Test
    void everyMethodBlamesReceiversThatAreInfeasibleOnTheirOwn() {
        int infeasible = 0;
        for (int seed = 0; seed < CASES; seed++) {
            AllocationProblem problem = Problems.constrain(Problems.tiny(seed), true, true, seed);
            if (problem.isFeasible()) {
                continue;
            }
            infeasible++;
            for (Allocator method : List.of(
                    Allocators.exact(),
                    Allocators.best(),
                    Allocators.greedyCost(),
                    Allocators.greedyDelay(),
                    Allocators.minimumDelay())) {
                assertThatThrownBy(() -> method.allocate(problem))
                        .isInstanceOfSatisfying(
                                InfeasibleException.class,
                                why -> assertThat(BruteForce.cost(only(problem, why.receivers())))
                                        .isInfinite());
            }
            assertThatThrownBy(() -> LowerBound.of(problem)).isInstanceOf(InfeasibleException.class);
        }
        assertThat(infeasible).isGreaterThan(15);
    }

    private static AllocationProblem only(AllocationProblem problem, List<String> receivers) {
        AllocationProblem part = AllocationProblem.of(problem.network(), problem.servers(), receivers);
        for (String server : problem.servers()) {
            part = part.withCapacity(server, problem.capacity(server));
        }
        for (String receiver : receivers) {
            part = part.withDelayBound(receiver, problem.delayBound(receiver));
        }
        return part;
    }

    @Test
    void withPositiveCostsTheCheapestTreesShareNoNode() {
        for (int seed = 0; seed < CASES; seed++) {
            if (CostKind.of(seed) != CostKind.WITH_ZEROS) {
                assertThat(Allocators.exact().allocate(Problems.tiny(seed)).isDisjoint())
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
    }

    @Test
    void theVirtualRootKeepsTheOptimum() {
        for (int seed = 0; seed < CASES; seed++) {
            AllocationProblem problem = Problems.tiny(seed);
            VirtualRoot rooted = VirtualRoot.of(problem);
            double optimum = BruteForce.cost(problem);
            assertThat(BruteForce.cost(rooted.problem())).isCloseTo(optimum, near(optimum));
            var steinerTree =
                    Allocators.exact().allocate(rooted.problem()).forest().links(rooted.root());
            assertThat(rooted.allocation(steinerTree).cost()).isCloseTo(optimum, near(optimum));
            assertThat(Allocators.kmb().allocate(problem).cost())
                    .isBetween(optimum - near(optimum).value, 2 * optimum + 2 * near(optimum).value);
        }
    }
}
