/**
 * Internal: has Tablesaw's {@code Plot.show} draw in the cell. Start at {@code CellPlot}. It may use {@code chart}.
 */
package multicastlab.notebook.internal.plot;
