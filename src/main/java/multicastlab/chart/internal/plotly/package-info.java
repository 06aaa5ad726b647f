/**
 * What all charts are written in: {@code Plotly} makes its JSON, and {@code Theme} holds the colours and the default
 * layout. It uses no other family.
 */
package multicastlab.chart.internal.plotly;
