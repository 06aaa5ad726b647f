package multicastlab.allocation.internal.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Problems;
import multicastlab.allocation.internal.model.IndexedProblem;
import multicastlab.allocation.internal.model.Routes;
import org.junit.jupiter.api.Test;

class RegraftingTest {
    private final AllocationProblem line = Problems.of("s1 r1 1", "r1 r2 1", "r2 s2 5");

    /** Repairs the cheapest routes, on which s1 serves both. */
    private Optional<Routes> repair(AllocationProblem limited) {
        IndexedProblem problem = Problems.indexed(limited);
        Routes cheapest = GreedyCost.grow(Problems.indexed(line));
        Routes wanted = new Routes(problem);
        wanted.set(0, cheapest.get(0));
        wanted.set(1, cheapest.get(1));
        assertThat(wanted.members(0)).containsExactly(0, 1);
        return new Regrafting(problem, 1).repair(wanted);
    }

    @Test
    void repairKeepsTheRoutesThatFitAndGraftsTheRest() {
        Routes repaired = repair(line.withCapacity(1)).orElseThrow();
        assertThat(repaired.members(0)).containsExactly(0);
        assertThat(repaired.members(1)).containsExactly(1);
        assertThat(repair(line.withCapacity(1).withDelayBound(4))).isEmpty();
    }
}
