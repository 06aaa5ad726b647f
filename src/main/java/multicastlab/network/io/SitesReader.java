package multicastlab.network.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import multicastlab.network.Names;
import multicastlab.network.Network;
import multicastlab.network.Text;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.fault.Origin;

/** Turns the rows of a table of sites into {@link Sites}, and checks each against the network. */
final class SitesReader {
    private static final Heading NODE = Heading.text("node", "site", "name", "node name", "label", "location", "id");
    private static final Heading ROLE = Heading.text("role", "type", "kind");
    private static final Heading JOIN = Heading.number("join_rate", "join", "joins", "arrival rate", "lambda", "λ")
            .optional();
    private static final Heading LEAVE = Heading.number(
                    "leave_rate", "leave", "leaves", "departure rate", "mu", "μ", "µ")
            .optional();
    private static final Heading CAPACITY =
            Heading.number("capacity", "max receivers", "max clients", "cap").optional();
    private static final Heading BOUND = Heading.number(
                    "delay_bound", "max delay", "delay limit", "max latency", "latency bound", "bound")
            .optional();
    private static final Set<String> SERVERS = Set.of("server", "servers", "source", "replica", "s", "both");
    private static final Set<String> RECEIVERS = Set.of("receiver", "receivers", "client", "clients", "r", "both");
    private static final Set<String> NEITHER = Set.of("router", "transit", "none");
    private static final Set<String> NOT_GIVEN = Set.of("-", "–", "—", "n/a", "na");
    private static final Set<String> NO_LIMIT = Set.of("none", "unlimited", "inf", "infinity", "∞");

    static final Heading[] HEADINGS = {NODE, ROLE, JOIN, LEAVE, CAPACITY, BOUND};

    private final TextTable table;
    private final Network network;
    private final Map<String, Integer> servers = new LinkedHashMap<>();
    private final Map<String, Integer> receivers = new LinkedHashMap<>();
    private final Map<String, Double> joinRates = new HashMap<>();
    private final Map<String, Double> leaveRates = new HashMap<>();
    private final Map<String, Integer> capacities = new HashMap<>();
    private final Map<String, Double> delayBounds = new HashMap<>();

    SitesReader(TextTable table, Network network) {
        this.table = table;
        this.network = network;
    }

    Sites read() {
        table.rows().forEach(this::add);
        if (servers.isEmpty()) {
            throw table.error("No row has the role \"server\". Add at least one.");
        }
        return new Sites(
                new ArrayList<>(servers.keySet()),
                new ArrayList<>(receivers.keySet()),
                joinRates,
                leaveRates,
                capacities,
                delayBounds,
                table.notices());
    }

    private void add(TextRow row) {
        String node = node(row);
        String role = row.text(ROLE).toLowerCase(Locale.ROOT);
        boolean serves = SERVERS.contains(role);
        boolean receives = RECEIVERS.contains(role);
        if (!serves && !receives && !NEITHER.contains(role)) {
            throw row.error("The role " + Origin.quote(row.text(ROLE)) + " is not server, receiver, both or router.");
        }
        if (serves) {
            enter(servers, node, "server", row);
        }
        if (receives) {
            enter(receivers, node, "receiver", row);
        }
        if (gives(row, CAPACITY, serves)) {
            double capacity = row.number(CAPACITY);
            require(capacity >= 0 && capacity == (int) capacity, row, CAPACITY, "a whole number of receivers");
            capacities.put(node, (int) capacity);
        }
        if (gives(row, BOUND, receives)) {
            require(row.number(BOUND) >= 0, row, BOUND, "a number that is not negative");
            delayBounds.put(node, row.number(BOUND));
        }
        for (Heading rate : List.of(JOIN, LEAVE)) {
            if (gives(row, rate, receives)) {
                require(row.number(rate) > 0, row, rate, "a number above 0");
                (rate.equals(JOIN) ? joinRates : leaveRates).put(node, row.number(rate));
            }
        }
    }

    private String node(TextRow row) {
        String typed = row.text(NODE);
        if (network.hasNode(typed)) {
            return typed;
        }
        return network.nodes().stream()
                .filter(node -> CellText.tidy(node).equals(typed))
                .findFirst()
                .orElseThrow(() -> row.error(Names.unknown("node", typed, network.nodes())));
    }

    private static void enter(Map<String, Integer> lines, String node, String role, TextRow row) {
        Integer earlier = lines.putIfAbsent(node, row.line());
        if (earlier != null) {
            throw row.error(Origin.quote(node) + " is already a " + role + " in line " + earlier + ". List it once.");
        }
    }

    private static boolean gives(TextRow row, Heading value, boolean applies) {
        String text = row.isEmpty(value) ? "-" : row.text(value).toLowerCase(Locale.ROOT);
        if (NOT_GIVEN.contains(text)
                || (NO_LIMIT.contains(text) && List.of(CAPACITY, BOUND).contains(value))) {
            return false;
        }
        if (!applies && row.number(value) != 0) {
            throw row.error(Origin.quote(row.text(NODE)) + " has a " + value + ", which a " + row.text(ROLE)
                    + " cannot have. Empty the cell, or change the role.");
        }
        return applies;
    }

    private static void require(boolean holds, TextRow row, Heading value, String wanted) {
        if (!holds) {
            throw row.error("The " + value + " of " + Origin.quote(row.text(NODE)) + " is "
                    + Text.number(row.number(value)) + ". Give " + wanted + ".");
        }
    }
}
