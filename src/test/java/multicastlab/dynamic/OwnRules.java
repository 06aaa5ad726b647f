package multicastlab.dynamic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import multicastlab.allocation.AllocationProblem;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.network.Forest;
import multicastlab.network.Link;

/** Whole rules as a reader would write them, which the tests share. */
public final class OwnRules {
    private OwnRules() {}

    public static Strategy holdDown(double hold) {
        return Strategy.ofRule("hold-down", () -> new Rule() {
            final Map<String, Double> lastLeft = new HashMap<>();

            @Override
            public void leaving(Trees trees, String receiver) {
                double now = trees.time();
                lastLeft.put(receiver, now);
                trees.keep(trees.pathTo(receiver));
                trees.after(hold, () -> {
                    if (lastLeft.get(receiver) == now) {
                        trees.release(receiver);
                    }
                });
            }
        });
    }

    public static Strategy replan(Allocator allocator, int every) {
        return Strategy.ofRule("replan", () -> new Rule() {
            int events;

            @Override
            public void joined(Trees trees, String receiver) {
                left(trees, receiver);
            }

            @Override
            public void left(Trees trees, String receiver) {
                if (++events % every == 0) {
                    trees.replace(allocator.allocate(withoutLimits(trees)).forest());
                }
            }
        });
    }

    private static AllocationProblem withoutLimits(Trees trees) {
        return AllocationProblem.of(trees.session().network(), trees.session().servers(), trees.members());
    }

    public static Strategy swap() {
        return Strategy.ofRule("swap", () -> new Rule() {
            @Override
            public void left(Trees trees, String receiver) {
                trees.branches().stream().max(Comparator.comparing(Graft::cost)).ifPresent(dearest -> {
                    Graft bypass = trees.bypass(dearest);
                    if (bypass.cost() < dearest.cost()) {
                        trees.move(bypass);
                    }
                });
            }
        });
    }

    /** Nearest tree, with one more step after each join. */
    public static Strategy afterJoin(BiConsumer<Trees, String> step) {
        return Strategy.ofRule("mine", () -> new Rule() {
            @Override
            public void joined(Trees trees, String receiver) {
                step.accept(trees, receiver);
            }
        });
    }

    /** Makes every kind of move at random, and tells of each that was refused, with the trees from before it. */
    public static Strategy restless(BiConsumer<Trees, Forest> ifRefused) {
        return Strategy.ofRule("restless", () -> new Rule() {
            @Override
            public Graft join(Trees trees, Arrival arrival) {
                return arrival.towards(arrival.pick(arrival.servers()));
            }

            @Override
            public void joined(Trees trees, String receiver) {
                act(trees);
                trees.after(-10 * Math.log(trees.random()), () -> act(trees));
            }

            @Override
            public void leaving(Trees trees, String receiver) {
                act(trees);
            }

            @Override
            public void left(Trees trees, String receiver) {
                trees.after(0, () -> act(trees));
            }

            private void act(Trees trees) {
                Forest before = trees.forest();
                if (!randomMove(trees)) {
                    ifRefused.accept(trees, before);
                }
            }
        });
    }

    private static boolean randomMove(Trees trees) {
        List<String> path = randomPath(trees);
        String end = path.get(path.size() - 1);
        String server = trees.pick(trees.session().servers());
        return switch (trees.pick(List.of("keep", "release", "move", "move", "reroute", "bypass", "replace"))) {
            case "keep" -> trees.keep(path);
            case "move" -> !trees.inTree(server, end) || end.equals(server) || trees.move(server, path);
            case "reroute" -> !trees.members().contains(end) || trees.reroute(path);
            case "bypass" -> trees.branches().isEmpty() || trees.move(trees.bypass(trees.pick(trees.branches())));
            case "replace" ->
                trees.replace(
                        trees.random() < 0.7
                                ? trees.forest()
                                : Allocators.shortestPath()
                                        .allocate(withoutLimits(trees))
                                        .forest());
            default -> {
                trees.kept(server).stream().limit(2).forEach(node -> trees.release(server, node));
                yield true;
            }
        };
    }

    /** A self-avoiding walk from a server. */
    public static List<String> randomPath(Trees trees) {
        List<String> path = new ArrayList<>(List.of(trees.pick(trees.session().servers())));
        while (trees.random() < 0.8) {
            String last = path.get(path.size() - 1);
            List<String> next = new ArrayList<>();
            for (Link link : trees.session().network().links()) {
                if (link.from().equals(last) || link.to().equals(last)) {
                    next.add(link.from().equals(last) ? link.to() : link.from());
                }
            }
            next.removeAll(path);
            if (!next.isEmpty()) {
                path.add(trees.pick(next));
            }
        }
        return path;
    }
}
