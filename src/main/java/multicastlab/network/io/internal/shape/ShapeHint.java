package multicastlab.network.io.internal.shape;

import java.util.List;

/**
 * What a user said that a file holds.
 *
 * @param format the name of a format or shape, or nothing
 * @param ends the titles of the two columns with the ends of links, or none
 */
public record ShapeHint(String format, List<String> ends) {
    public static final ShapeHint NONE = new ShapeHint("", List.of());

    static final String LINKS = "links";
    static final String COUNTED = "counted links";
    static final String MATRIX = "matrix";
    static final String ADJACENCY = "adjacency list";
    public static final List<String> SHAPES = List.of(LINKS, COUNTED, MATRIX, ADJACENCY);

    /** The call that names a shape, as messages give it. */
    static String call(String shape) {
        return "withFormat(\"" + shape + "\")";
    }
}
