package multicastlab.chart;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** Reads a chart as a front end gets it. */
public final class ChartJson {
    private ChartJson() {}

    public static JsonNode json(Chart chart) {
        return new ObjectMapper().valueToTree(chart.plotly());
    }
}
