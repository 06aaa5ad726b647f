/**
 * Plotly figures of tables, networks and policies. Start at {@code Charts}, which makes them; a {@code Chart} takes
 * titles, marks and ranges. Both check their arguments and leave the work to the families below. It may use every
 * layer but {@code notebook}.
 */
package multicastlab.chart;
