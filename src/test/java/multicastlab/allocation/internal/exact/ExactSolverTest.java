package multicastlab.allocation.internal.exact;

import static multicastlab.allocation.Problems.near;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocators;
import multicastlab.allocation.BruteForce;
import multicastlab.allocation.LowerBound;
import multicastlab.allocation.Problems;
import multicastlab.progress.Parallel;
import multicastlab.topology.TransitStub;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExactSolverTest {
    @Test
    void underTightBoundsOnDenseNetworksItAgreesWithBruteForce() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 31L);
            AllocationProblem plain = Problems.draw(
                    Fixtures.random(random, 8, 14, CostKind.of(seed).draws(random)), 1, 5, random);
            AllocationProblem problem = plain.withDelayBound(
                    1.3 * Allocators.minimumDelay().allocate(plain).maxDelay());
            double optimum = BruteForce.cost(problem);
            assertThat(Allocators.exact().allocate(problem).cost()).isCloseTo(optimum, near(optimum));
        }
    }

    @Test
    void threadsDoNotChangeTheResult() {
        AllocationProblem problem = Problems.medium(2, 150, 2, 9).withCapacity(5);
        assertThat(Parallel.withThreads(
                        3, () -> Allocators.exact().allocate(problem).table().printAll()))
                .isEqualTo(Parallel.withThreads(
                        1, () -> Allocators.exact().allocate(problem).table().printAll()));
    }

    @Test
    void tooManyReceiversAreRefused() {
        assertThatThrownBy(() -> Allocators.exact().allocate(Problems.medium(0, 400, 4, 40)))
                .hasMessageMatching("exact\\(\\) solves at most 1[56] receivers with 400 nodes.*Use best.*");
        AllocationProblem plain = Problems.medium(0, 190, 1, 12);
        AllocationProblem bounded =
                plain.withDelayBound(Allocators.minimumDelay().allocate(plain).maxDelay());
        assertThatThrownBy(() -> Allocators.exact().allocate(bounded))
                .hasMessageContaining("at most 11 receivers with 190 nodes and 1 server under binding delay bounds");
    }

    @Test
    @Tag("slow")
    void fourteenReceiversOnThePapersNetwork() {
        AllocationProblem problem =
                Problems.draw(TransitStub.paper().generate(1).network(), 4, 14, new Random(1));
        assertThat(Allocators.exact().allocate(problem).cost()).isCloseTo(LowerBound.of(problem), within(1e-9));
    }
}
