/**
 * Puts pictures together and finishes them. Start at {@code Picture}, which has axes, marks and panels; {@code Frames}
 * adds the slider and makes the figure or the page. It uses {@code plotly} and {@code legend}.
 */
package multicastlab.chart.internal.figure;
