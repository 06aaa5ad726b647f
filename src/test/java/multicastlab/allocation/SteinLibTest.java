package multicastlab.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import multicastlab.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The published optima of SteinLib's sets B, C and D. */
@Tag("slow")
class SteinLibTest {
    @ParameterizedTest
    @ValueSource(strings = {"B", "C", "D"})
    void bestFindsTheOptimumAndTheBoundIsJustBelow(String set) throws IOException {
        DoubleSummaryStatistics above = new DoubleSummaryStatistics();
        DoubleSummaryStatistics below = new DoubleSummaryStatistics();
        for (String line : Files.readAllLines(Fixtures.shared("steiner/optima.csv"))) {
            if (line.startsWith(set + "/")) {
                List<String> cells = List.of(line.split(",", -1));
                AllocationProblem problem = AllocationProblem.read(Fixtures.shared("steiner/" + cells.get(0)));
                double optimum = Double.parseDouble(cells.get(4));
                above.accept(Allocators.best().allocate(problem).cost() / optimum - 1);
                below.accept(1 - LowerBound.of(problem) / optimum);
            }
        }
        assertThat(above.getCount()).isGreaterThanOrEqualTo(18);
        assertThat(above.getMax()).isZero();
        assertThat(Math.min(above.getMin(), below.getMin())).isNotNegative();
        assertThat(below.getAverage()).isLessThan(0.01);
    }
}
