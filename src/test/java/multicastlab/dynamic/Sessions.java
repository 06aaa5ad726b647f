package multicastlab.dynamic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import multicastlab.CostKind;
import multicastlab.Fixtures;
import multicastlab.network.Forest;
import multicastlab.network.Link;
import multicastlab.network.Network;
import multicastlab.network.io.Networks;

/** Sessions that the tests of the online rules share. */
public final class Sessions {
    private Sessions() {}

    /** A file of data/, with its nodes s… as servers and r… as receivers. */
    public static Session of(String file) {
        return byNames(Networks.read(Path.of("data", file)));
    }

    public static Session byNames(Network network) {
        return Session.of(network, startingWith("s", network), startingWith("r", network));
    }

    /** From links written as "s1 r1 8". */
    public static Session ofLinks(String... links) {
        var network = Network.builder();
        for (String link : links) {
            String[] words = link.split(" ");
            network.link(words[0], words[1], Double.parseDouble(words[2]));
        }
        return byNames(network.build());
    }

    private static List<String> startingWith(String prefix, Network network) {
        return network.nodes().stream().filter(node -> node.startsWith(prefix)).toList();
    }

    /** No two paths tie, and no receiver is on a server's node. */
    public static Session tieFree(Random random, int nodes, int servers, int receivers) {
        Network network = Fixtures.random(random, nodes, nodes, () -> 1 + 9 * random.nextDouble());
        List<String> names = new ArrayList<>(network.nodes());
        Collections.shuffle(names, random);
        return Session.of(network, names.subList(0, servers), names.subList(servers, servers + receivers));
    }

    /** Links of one kind, an island with a server and one without, receivers on servers, and rates far apart. */
    public static Session awkward(Random random, CostKind kind) {
        Network network = Fixtures.random(random, 14, random.nextInt(20), kind.draws(random))
                .withLink(Link.of("i0", "i1", 2))
                .withLink(Link.of("i1", "i2", 0))
                .withLink(Link.of("x", "y", 1));
        List<String> names = new ArrayList<>(startingWith("n", network));
        Collections.shuffle(names, random);
        List<String> servers = new ArrayList<>(names.subList(0, 1 + random.nextInt(3)));
        servers.add("i0");
        Collections.shuffle(names, random);
        List<String> receivers = new ArrayList<>(names.subList(0, 9));
        receivers.addAll(List.of("i1", "i2"));
        return Session.of(network, servers, receivers)
                .withRates(name -> Math.pow(10, -random.nextInt(4)), name -> Math.pow(10, -random.nextInt(4)));
    }

    /** The same session with all costs and graft costs multiplied. */
    public static Session scaled(Session session, double factor) {
        return session.withNetwork(session.network()
                .withLinks(link -> link.withGraftCost(factor * link.graftCost()).withCost(factor * link.cost())));
    }

    /** The trees after these receivers have come or gone in turn. */
    public static Forest after(Session session, Strategy rule, String... receivers) {
        LiveSession live = rule.start(session, new Random(1)::nextInt);
        for (String receiver : receivers) {
            live.toggle(session.indexOf(receiver));
        }
        return live.forest();
    }
}
