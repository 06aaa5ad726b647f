/**
 * Which series is which. Start at {@code Series}, the tag that a trace carries; {@code Legend} turns the tags of a
 * whole chart into names and looks. It uses {@code plotly}.
 */
package multicastlab.chart.internal.legend;
