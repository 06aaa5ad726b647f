/**
 * Plotly figures as plain data. They are built directly, because Tablesaw's jsplot has no error bars, shapes or
 * sliders; a figure made with jsplot is converted by {@code Charts.of}.
 */
package multicastlab.chart;
