/**
 * Drawings of networks and policies. Start at {@code Drawings}; {@code PlanDrawing} draws what-ifs. It uses the
 * results of earlier layers, and {@code plotly}, {@code legend} and {@code figure}.
 */
package multicastlab.chart.internal.drawing;
