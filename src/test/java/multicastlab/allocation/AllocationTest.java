package multicastlab.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import multicastlab.Fixtures;
import multicastlab.network.Forest;
import org.junit.jupiter.api.Test;

class AllocationTest {
    private static final List<List<String>> CROSSING = List.of(List.of("s1", "r1", "r2"), List.of("s2", "r2", "r1"));
    private static final List<List<String>> ALL_FROM_S2 = List.of(List.of("s2", "r2"), List.of("s2", "r2", "r1"));

    private final AllocationProblem problem = Problems.byName(Fixtures.line());

    @Test
    void aLinkInTwoTreesIsPaidTwice() {
        Allocation crossing = Allocation.of(problem, CROSSING);
        assertThat(crossing).hasToString("Cost 24, mean delay 12, for 2 receivers");
        assertThat(crossing.maxDelay()).isEqualTo(13);
        assertThat(crossing.isDisjoint()).isFalse();
        assertThat(crossing.problem()).isSameAs(problem);
        assertThat(crossing.table().stringColumn("server").asList()).containsExactly("s1", "s2");
        assertThat(Allocation.of(problem, ALL_FROM_S2).isDisjoint()).isTrue();
    }

    @Test
    void brokenConstraintsAreNamed() {
        assertThatThrownBy(() -> Allocation.of(problem.withCapacity(1), ALL_FROM_S2))
                .hasMessage("s2 serves 2 receivers, but its capacity is 1.");
        assertThatThrownBy(() -> Allocation.of(problem.withDelayBound(10), ALL_FROM_S2))
                .hasMessage("r1 has a delay of 11, but its bound is 10.");
    }

    @Test
    void exactlyTheReceiversAreServed() {
        assertThatThrownBy(() -> Allocation.of(problem, ALL_FROM_S2.subList(0, 1)))
                .hasMessageStartingWith("Not served: r1.");
        AllocationProblem onlyR2 = AllocationProblem.of(problem.network(), problem.servers(), List.of("r2"));
        assertThatThrownBy(() -> Allocation.of(onlyR2, ALL_FROM_S2)).hasMessage("Not a receiver, but served: r1.");
    }

    @Test
    void treesOfAnotherProblemAreRefused() {
        Forest forest = Allocation.of(problem, ALL_FROM_S2).forest();
        AllocationProblem cheaper = problem.withNetwork(Fixtures.line().withCost("r1", "r2", 1));
        assertThatThrownBy(() -> Allocation.of(cheaper, forest)).hasMessageContaining("another network");
        assertThatThrownBy(() -> Allocation.of(problem.withServer("r1"), forest))
                .hasMessageContaining("other servers");
    }
}
