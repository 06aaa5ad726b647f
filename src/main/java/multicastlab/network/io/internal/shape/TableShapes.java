package multicastlab.network.io.internal.shape;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.network.io.internal.draft.LinkChoices;
import multicastlab.network.io.internal.draft.NetworkDraft;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.grid.Grid;
import multicastlab.network.io.internal.grid.GridRow;
import multicastlab.network.io.internal.table.ParsedTable;
import multicastlab.network.io.internal.text.InputFile;

/** Reads a table as the one shape that the evidence leaves, and otherwise says what it looks like. */
public final class TableShapes {
    private TableShapes() {}

    /** Reads a text, or the one sheet of a workbook that holds a network. */
    public static NetworkDraft read(InputFile file, ShapeHint hint, LinkChoices choices) {
        List<Grid> grids = ParsedTable.grids(file, new LinkTable(hint, choices).headings());
        if (grids.size() == 1) {
            return read(grids.get(0), hint, choices);
        }
        Map<Grid, Interpretation> fitting = new LinkedHashMap<>();
        for (Grid sheet : grids) {
            strongest(sheet, hint, choices).stream()
                    .filter(Interpretation::fits)
                    .forEach(r -> fitting.put(sheet, r));
        }
        // Any sheet of notes can be consistent with a list of links.
        if (fitting.values().stream().anyMatch(reading -> reading.strength() != Interpretation.Strength.CONSISTENT)) {
            fitting.values().removeIf(reading -> reading.strength() == Interpretation.Strength.CONSISTENT);
        }
        if (fitting.size() != 1) {
            throw ParsedTable.unclearSheet(file, fitting.isEmpty() ? grids : List.copyOf(fitting.keySet()));
        }
        return read(fitting.keySet().iterator().next(), hint, choices);
    }

    public static NetworkDraft read(Grid grid, ShapeHint hint, LinkChoices choices) {
        if (grid.rows().isEmpty()) {
            throw grid.origin().error("The table is empty.");
        }
        List<Interpretation> readings = strongest(grid, hint, choices);
        List<Interpretation> fitting =
                readings.stream().filter(Interpretation::fits).toList();
        if (fitting.size() == 1 || (!readings.isEmpty() && !hint.format().isEmpty())) {
            return (fitting.isEmpty() ? readings : fitting).get(0).draft().get();
        }
        throw fitting.isEmpty() ? noneFits(grid, hint, readings) : severalFit(grid, fitting);
    }

    /** The readings that the user allows, and of those the ones with the weightiest evidence. */
    private static List<Interpretation> strongest(Grid grid, ShapeHint hint, LinkChoices choices) {
        LinkTable links = new LinkTable(hint, choices);
        Optional<Interpretation> header = new HeaderShape(grid, links).weigh();
        boolean stated = header.filter(reading -> reading.strength() == Interpretation.Strength.STATED)
                .isPresent();
        if (!hint.ends().isEmpty() || (stated && hint.format().equals(ShapeHint.LINKS))) {
            return header.stream().toList();
        }
        boolean asked = !hint.format().isEmpty();
        List<Interpretation> all = Stream.of(
                        header,
                        MatrixShape.weigh(grid, hint.format().equals(ShapeHint.MATRIX)),
                        DictionaryShape.weigh(grid),
                        NeighbourShape.weigh(grid, hint.format().equals(ShapeHint.ADJACENCY)),
                        grid.fromFile()
                                ? CountedShape.weigh(grid, links, hint.format().equals(ShapeHint.COUNTED))
                                : Optional.<Interpretation>empty(),
                        grid.fromFile() ? BareShape.weigh(grid, links) : Optional.<Interpretation>empty())
                .flatMap(Optional::stream)
                .filter(reading -> !asked || reading.call().equals(ShapeHint.call(hint.format())))
                .toList();
        return all.stream()
                .filter(one -> all.stream().noneMatch(other -> other.strength().compareTo(one.strength()) > 0))
                .toList();
    }

    private static Origin.Fault severalFit(Grid grid, List<Interpretation> readings) {
        return grid.origin()
                .error("This could be "
                        + readings.stream().map(Interpretation::toString).collect(Collectors.joining(" or "))
                        + ". Say which with ReadOptions.defaults()."
                        + readings.stream().map(Interpretation::call).collect(Collectors.joining(" or .")) + ".");
    }

    private static Origin.Fault noneFits(Grid grid, ShapeHint hint, List<Interpretation> readings) {
        GridRow first = grid.rows().get(0);
        if (readings.isEmpty()) {
            String wanted = !hint.ends().isEmpty()
                    ? "No header has the columns " + String.join(" and ", hint.ends())
                    : hint.format().isEmpty()
                            ? "This is no list of links and no matrix"
                            : "This does not have the shape \"" + hint.format() + "\"";
            return grid.origin()
                    .error(
                            first.line(),
                            wanted + ". The first row is " + first.quoted()
                                    + ". Give a header with the columns from, to and cost.");
        }
        Interpretation likeliest = readings.get(0);
        Interpretation.Objection objection = Objects.requireNonNull(likeliest.objection());
        return grid.origin()
                .error(
                        objection.line(),
                        "This looks like " + likeliest + ", but " + objection.cause()
                                + " Name the columns from, to and cost in a header,"
                                + " or say what the file holds with ReadOptions.defaults()."
                                + "withColumns(from, to) or .withFormat(…): " + String.join(", ", ShapeHint.SHAPES)
                                + ".");
    }
}
