package multicastlab.dynamic;

import static multicastlab.dynamic.OwnRules.afterJoin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import multicastlab.CostKind;
import multicastlab.allocation.Allocators;
import multicastlab.network.Forest;
import multicastlab.network.Link;
import multicastlab.network.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TreesTest {
    /** Under nearest tree r1, r2 and r3 all hang on the fork v, below s1. */
    private static final Session FORK =
            Sessions.ofLinks("s1 v 4", "v r1 1", "v r2 1", "r2 r3 1", "r3 s2 5", "r1 w 3", "w s1 3");

    private static Forest changed(Session session, Consumer<Trees> change) {
        Strategy rule = afterJoin((trees, receiver) -> {
            if (receiver.equals("r3")) {
                change.accept(trees);
            }
        });
        return Sessions.after(session, rule, "r1", "r2", "r3");
    }

    private static List<String> path(String nodes) {
        return List.of(nodes.split(" "));
    }

    @Test
    void aBranchTakesItsMembersAndKeptNodesToAnotherServer() {
        Forest moved = changed(FORK, trees -> {
            trees.keep(path("s1 v r1 w"));
            trees.move("s1", path("s2 r3 r2 v"));
        });
        assertThat(moved.pathTo("r1")).isEqualTo(path("s2 r3 r2 v r1"));
        assertThat(moved.links("s1")).isEmpty();
        assertThat(moved.idleLinks("s2")).containsExactly(Link.of("r1", "w", 3));
    }

    @Test
    void nodesOnANewPathMoveOntoItWithAllBelowThem() {
        Forest moved = changed(FORK, trees -> trees.reroute(path("s1 w r1 v r2")));
        assertThat(moved.pathTo("r3")).isEqualTo(path("s1 w r1 v r2 r3"));
        assertThat(moved.cost()).isEqualTo(9);
    }

    @Test
    void reroutingSwitchesOneMemberOnly() {
        Forest moved = changed(FORK, trees -> trees.reroute(path("s2 r3 r2")));
        assertThat(moved.receiversOf("s2")).containsExactly("r2");
        assertThat(moved.cost()).isEqualTo(7 + 6);
    }

    @Test
    void branchesAreTheKeyPathsAndABypassMayEnterAnywhere() {
        List<List<String>> seen = new ArrayList<>();
        Session cheaper = FORK.withNetwork(FORK.network().withCost("r3", "s2", 3.5));
        Forest moved = changed(cheaper, trees -> {
            trees.branches().forEach(branch -> seen.add(branch.nodes()));
            trees.move(trees.bypass(trees.branches().get(0)));
        });
        assertThat(seen).containsExactly(path("s1 v"), path("v r1"), path("v r2"), path("r2 r3"));
        assertThat(moved.pathTo("r1")).isEqualTo(path("s2 r3 r2 v r1"));
    }

    @Test
    void aMoveBeyondTheLimitsIsRefusedAndChangesNothing() {
        List<Boolean> made = new ArrayList<>();
        Forest same = changed(FORK.withCapacity("s2", 2).withDelayBound("r3", 8), trees -> {
            made.add(trees.move("s1", path("s2 r3 r2 v")));
            made.add(trees.keep(path("s1 w r1 v")));
            made.add(trees.keep(path("s1 w r1")));
            made.add(trees.problem().capacity("s2") == 2 && trees.problem().delayBound("r3") == 8);
        });
        assertThat(made).containsExactly(false, false, true, true);
        assertThat(same.pathTo("r3")).isEqualTo(path("s1 v r2 r3"));
    }

    private static void assertRefused(String message, Consumer<Trees> change) {
        assertThatThrownBy(() -> changed(FORK, change)).hasMessageContaining(message);
    }

    @Test
    void badMovesAreNamed() {
        assertRefused("A path is empty", trees -> trees.keep(List.of()));
        assertRefused("must start at a server", trees -> trees.keep(path("v r1")));
        assertRefused("nowhere", trees -> trees.keep(path("s1 nowhere")));
        assertRefused("r3", trees -> trees.keep(path("s1 r3")));
        assertRefused("visits v twice, which would make a cycle", trees -> trees.move("s1", path("s1 v r2 v")));
        assertRefused("w is not in the tree of s1", trees -> trees.move("s1", path("s1 w")));
        assertRefused("the server s1, which cannot move", trees -> trees.move("s1", path("s2 r3 r2 v s1")));
        assertRefused("delay is -1", trees -> trees.after(-1, () -> {}));
        assertRefused("Give 0 or more", trees -> trees.after(Double.NaN, () -> {}));
        assertRefused("nothing to pick", trees -> trees.pick(List.of()));
    }

    @Test
    void aNewPlanMustServeExactlyTheMembers() {
        Forest one = Sessions.after(FORK, Strategy.nearestTree(), "r1");
        Forest two = Sessions.after(FORK, Strategy.nearestTree(), "r1", "r2");
        assertRefused("r3 without a server", trees -> trees.replace(two));
        assertThatThrownBy(() -> Sessions.after(FORK, afterJoin((trees, receiver) -> trees.replace(two)), "r1"))
                .hasMessageContaining("r2 is not present");
        assertThatThrownBy(() -> changed(Sessions.scaled(FORK, 2), trees -> trees.replace(one)))
                .hasMessageContaining("another network");
    }

    @Test
    void staleTreesAndGraftsAreRefused() {
        List<Trees> leaked = new ArrayList<>();
        changed(FORK, leaked::add);
        assertThatThrownBy(() -> leaked.get(0).release("v")).hasMessageContaining("valid only during");
        assertRefused("valid only during", trees -> leaked.get(0).cost());
        assertRefused("as they now stand", trees -> {
            Graft bypass = trees.bypass(trees.branches().get(0));
            trees.keep(path("s1 w"));
            trees.move(bypass);
        });
        Strategy hasty = Strategy.ofRule("hasty", () -> new Rule() {
            @Override
            public Graft join(Trees trees, Arrival arrival) {
                trees.keep(path("s1 w"));
                return arrival.nearestTree();
            }
        });
        assertThatThrownBy(() -> Sessions.after(FORK, hasty, "r1")).hasMessageContaining("Change them in joined");
    }

    @Test
    void oneRuleWithMemoryCannotServeEveryReplication() {
        Rule shared = new Rule() {
            int leaves;

            @Override
            public void left(Trees trees, String receiver) {
                trees.after(++leaves, () -> {});
            }
        };
        assertThatThrownBy(() -> Strategy.ofRule("shared", () -> shared)).hasMessageContaining("share the memory");
        assertThatThrownBy(() -> OwnRules.swap().withAdjustment()).hasMessageContaining("cannot be adjusted");
    }

    private static Session limited(Session session, Random random) {
        Session limited = session.withCapacity(2 + random.nextInt(4));
        for (String receiver : session.receivers()) {
            double fastest = session.servers().stream()
                    .mapToDouble(server -> session.network()
                            .shortestPaths(server, Metric.DELAY)
                            .distanceTo(receiver))
                    .min()
                    .orElseThrow();
            limited = limited.withDelayBound(receiver, fastest * (1 + 3 * random.nextDouble()));
        }
        return limited;
    }

    @ParameterizedTest
    @EnumSource(CostKind.class)
    void randomMovesKeepTheLimitsAndPayForTheDifference(CostKind kind) {
        AtomicInteger refused = new AtomicInteger();
        Strategy restless = OwnRules.restless((trees, before) -> {
            refused.incrementAndGet();
            assertThat(trees.forest().table().printAll())
                    .isEqualTo(before.table().printAll());
        });
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Session free = Sessions.awkward(random, kind);
            Session session = seed % 2 == 0 ? free : limited(free, random);
            LiveSession live = restless.start(session, random::nextInt);
            Set<String> members = new HashSet<>();
            for (int step = 0; step < 300; step++) {
                Forest before = live.forest();
                if (live.untilTimer() < 1) {
                    boolean changed = live.fireTimer();
                    Forest after = live.forest();
                    assertThat(changed)
                            .isEqualTo(session.servers().stream()
                                    .anyMatch(server -> !Set.copyOf(before.links(server))
                                                    .equals(Set.copyOf(after.links(server)))
                                            || !before.receiversOf(server).equals(after.receiversOf(server))));
                } else {
                    live.elapse(0.99);
                    int receiver = random.nextInt(session.receivers().size());
                    boolean joins = !live.isPresent(receiver) && !live.isBlocked(receiver);
                    live.toggle(receiver);
                    members.remove(session.receivers().get(receiver));
                    if (joins && !live.isBlocked(receiver)) {
                        members.add(session.receivers().get(receiver));
                    }
                }
                assertThat(live.forest().receivers()).hasSameElementsAs(members);
                assertStep(session, before, live);
            }
        }
        assertThat(refused).hasPositiveValue();
    }

    private static void assertStep(Session session, Forest before, LiveSession live) {
        Forest after = live.forest();
        assertThat(live.treeCost()).isCloseTo(after.cost(), within(1e-9 * after.cost()));
        double paid = before.transitionCost(after);
        assertThat(live.transitionCost()).isCloseTo(paid, within(1e-9 * paid));
        assertThat(live.switched())
                .isEqualTo(before.receivers().stream()
                        .filter(name -> after.receivers().contains(name)
                                && !after.serverOf(name).equals(before.serverOf(name)))
                        .count());
        double longest =
                after.receivers().stream().mapToDouble(after::pathCost).max().orElse(0);
        assertThat(live.longestPath()).isCloseTo(longest, within(1e-9 * longest));
        assertThat(session.servers())
                .allMatch(server -> after.receiversOf(server).size() <= session.capacity(server));
        assertThat(after.receivers()).allMatch(name -> after.delay(name) <= session.delayBound(name) * (1 + 1e-9));
    }

    @Test
    void aBypassIsTheShortestWayFromTheBranchToTheRest() {
        AtomicInteger savings = new AtomicInteger();
        Strategy rule = afterJoin((trees, receiver) -> {
            Graft branch = trees.pick(trees.branches());
            String top = branch.nodes().get(branch.nodes().size() - 1);
            List<String> inside = new ArrayList<>();
            List<String> rest = new ArrayList<>();
            for (String server : trees.session().servers()) {
                for (String node : trees.session().network().nodes()) {
                    boolean own = server.equals(branch.server());
                    if (trees.inTree(server, node) && !(own && branch.nodes().indexOf(node) > 0 && !node.equals(top))) {
                        (own && trees.pathTo(server, node).contains(top) ? inside : rest).add(node);
                    }
                }
            }
            double shortest = inside.stream()
                    .flatMapToDouble(from ->
                            rest.stream().mapToDouble(trees.session().network().shortestPaths(from)::distanceTo))
                    .min()
                    .orElseThrow();
            Graft bypass = trees.bypass(branch);
            assertThat(bypass.cost()).isCloseTo(shortest, within(1e-9));
            double expected = trees.cost() - branch.cost() + shortest;
            trees.move(bypass);
            assertThat(trees.cost()).isLessThanOrEqualTo(expected + 1e-9);
            savings.addAndGet(shortest < branch.cost() - 1e-9 ? 1 : 0);
        });
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            LiveSession live = rule.start(Sessions.tieFree(random, 30, 3, 12), random::nextInt);
            random.ints(100, 0, 12).forEach(live::toggle);
        }
        assertThat(savings).hasPositiveValue();
    }

    @Test
    void anAllocatorCanPlanWithinTheLimits() {
        Session session = Sessions.of("mesh-2x6.csv").withCapacity(3);
        Strategy optimal = afterJoin((trees, receiver) -> assertThat(trees.replace(
                        Allocators.exact().allocate(trees.problem()).forest()))
                .isTrue());
        Forest full = optimal.routes(session);
        assertThat(session.servers())
                .allMatch(server -> full.receiversOf(server).size() == 3);
    }
}
