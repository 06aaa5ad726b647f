package multicastlab.chart.internal.drawing;

import java.util.List;
import java.util.Optional;
import multicastlab.allocation.Allocation;
import multicastlab.allocation.AllocationProblem;
import multicastlab.chart.internal.figure.Picture;
import multicastlab.chart.internal.plotly.Theme;
import multicastlab.mdp.Policy;
import multicastlab.network.Forest;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.study.AllocatorCheck;
import multicastlab.study.AllocatorTrial;
import multicastlab.study.Impact;
import multicastlab.study.Plan;
import multicastlab.study.ProtectedPlan;
import multicastlab.study.RuleCheck;
import multicastlab.study.RuleTrial;

/** Drawings of networks, of the trees in them, of policies, and of the counterexamples that checks find. */
public final class Drawings {
    /** A drawing that nobody asked for must not hold up a cell. */
    private static final int MAX_UNASKED_LINKS = 3000;

    private Drawings() {}

    /** A network with these servers and receivers marked. */
    public static Picture network(Network network, List<String> servers, List<String> receivers) {
        return new NetworkDrawing(network)
                .nodes("server", servers, Theme.INK, "square", name -> "server " + name)
                .nodes("receiver", receivers, Theme.GREEN, "circle", name -> "receiver " + name)
                .draw(network.toString());
    }

    /** A network with its trees, in one colour per server. */
    public static Picture trees(Forest forest) {
        return new NetworkDrawing(forest.network()).trees(forest).draw(forest.toString());
    }

    /** An allocation's trees, with its cost and mean delay as the title. */
    public static Picture allocation(Allocation allocation) {
        return allocation("", allocation);
    }

    private static Picture allocation(String whose, Allocation allocation) {
        String summary =
                "Cost " + Text.number(allocation.cost()) + ", mean delay " + Text.number(allocation.meanDelay());
        return trees(allocation.forest()).titled(whose + summary);
    }

    /** A policy's states, with the arrows of these receivers' joins and leaves. */
    public static Picture policy(Policy policy, List<String> receivers) {
        return new PolicyDiagram(policy).draw(receivers);
    }

    /** The drawing of a result, if that kind of result has one and it is small. */
    public static Optional<Picture> of(Object result) {
        if (result instanceof Allocation allocation && isSmall(allocation.problem())) {
            return Optional.of(allocation(allocation));
        } else if (result instanceof AllocationProblem problem && isSmall(problem)) {
            return Optional.of(problem(problem));
        } else if (result instanceof Plan plan && NetworkDrawing.fits(plan.network())) {
            return Optional.of(PlanDrawing.plan(plan));
        } else if (result instanceof ProtectedPlan safe
                && NetworkDrawing.fits(safe.plan().network())) {
            return Optional.of(ProtectionDrawing.of(safe));
        } else if (result instanceof Impact impact && NetworkDrawing.fits(PlanDrawing.map(impact))) {
            return Optional.of(PlanDrawing.impact(impact));
        } else if (result instanceof AllocatorCheck check) {
            return check.counterexample().map(Drawings::counterexample);
        } else if (result instanceof RuleCheck check) {
            return check.counterexample().map(Drawings::counterexample);
        }
        return Optional.empty();
    }

    private static boolean isSmall(AllocationProblem problem) {
        return Math.max(problem.network().nodes().size(), problem.network().linkCount()) <= MAX_UNASKED_LINKS;
    }

    private static Picture problem(AllocationProblem problem) {
        return network(problem.network(), problem.servers(), problem.receivers())
                .titled(problem.toString());
    }

    private static Picture counterexample(AllocatorTrial trial) {
        Picture given = trial.answer()
                .map(answer -> allocation("The allocator. ", answer))
                .orElseGet(() -> problem(trial.problem()).titled("The allocator has no valid answer here"));
        return counterexample(trial.problem().toString(), given, allocation("The optimum. ", trial.optimum()));
    }

    private static Picture counterexample(RuleTrial trial) {
        return trial.expected()
                .map(expected ->
                        counterexample(trial.story(), costed("The rule", trial.trees()), costed("Expected", expected)))
                .orElseGet(() -> trees(trial.trees()).titled("The rule fails at the end of: " + trial.story()));
    }

    private static Picture counterexample(String story, Picture found, Picture expected) {
        return Picture.panels(2, List.of(found, expected)).titled("A counterexample: " + story);
    }

    private static Picture costed(String whose, Forest forest) {
        return trees(forest).titled(whose + ": cost " + Text.number(forest.cost()));
    }
}
