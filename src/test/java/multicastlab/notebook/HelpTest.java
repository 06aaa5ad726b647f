package multicastlab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import multicastlab.Fixtures;
import multicastlab.PublicApi;
import multicastlab.allocation.Allocator;
import multicastlab.allocation.Allocators;
import multicastlab.network.Metric;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class HelpTest {
    private static String text(Bundle help) {
        return (String) help.data().get(Displays.PLAIN);
    }

    @Test
    void theMapSaysWhatEachEntryPointIsAndHowToStart() {
        List<String> rows = text(Help.entryPoints()).lines().skip(3).toList();
        assertThat(rows).hasSameSizeAs(Help.ENTRY_POINTS).allMatch(row -> row.matches("\\w+ \\| .+[.?] \\| \\w.*"));
    }

    @Test
    void aValueItsClassAndItsNameGiveTheSameMethods() {
        String help = text(Help.about(Fixtures.line()));
        assertThat(help)
                .contains("graph() | Graph<String, DefaultWeightedEdge> | A new JGraphT graph whose")
                .contains("Network.builder() | NetworkBuilder | ")
                .doesNotContain("hashCode", "arg0")
                .isEqualTo(text(Help.about(Fixtures.line().getClass())))
                .isEqualTo(text(Help.about("Network")));
    }

    @Test
    void aWordFindsItsClassOrItsMethodsOrTheClosestNames() {
        assertThat(text(Help.about("sweep"))).startsWith("Sweep\n").isEqualTo(text(Help.about(" SWEEP")));
        assertThat(text(Help.about("delay bound")))
                .contains("\nSession | withDelayBound(", "\nWhatIf | withDelayBound(");
        assertThat(text(Help.about("Allocators.kmb()"))).contains("Allocators.kmb() | Allocator | ");
        assertThat(text(Help.about("swep"))).contains("no class or method \"swep\". The closest names are: Sweep");
        assertThat(text(Help.about(String.class))).contains("substring(");
    }

    @Test
    void aHiddenClassShowsAsTheTypeThatItsUserKnows() {
        Allocator lambda = problem -> Allocators.kmb().allocate(problem);
        assertThat(text(Help.about(lambda))).startsWith("Allocator\n").isEqualTo(text(Help.about(Allocators.kmb())));
        assertThat(text(Help.about(List.of(1)))).startsWith("List\n");
    }

    @Test
    void enumsListTheirConstantsAndOtherLibrariesAllTheirMethods() {
        assertThat(text(Help.about(Metric.DELAY))).contains("COST, GRAFT_COST, DELAY");
        assertThat(text(Help.about(Table.create()))).contains("addColumns(Column<?>...", "xTabCounts(");
        assertThatThrownBy(() -> Help.about(null)).hasMessageContaining("help(Sweep.class)");
    }

    @Test
    void everyPublicMethodOfTheLibraryHasASentenceOfPlainText() {
        assertThat(PublicApi.types().stream()
                        .flatMap(type -> Help.calls(type).stream())
                        .filter(call -> call.getDeclaringClass().getName().startsWith("multicastlab."))
                        .filter(call -> Summaries.of(call).isEmpty()
                                || Summaries.of(call).contains("{@")))
                .isEmpty();
    }
}
