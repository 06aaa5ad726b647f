package multicastlab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A program written against a release still compiles and links. */
class CompatibilityTest {
    private static final Set<String> TODAY = PublicApi.facts(PublicApi.types());

    @Test
    void everythingReleasedIsStillThere() throws IOException {
        List<String> released = new ArrayList<>(Files.readAllLines(Path.of("src/test/resources/released-api.txt")));
        assertThat(released).contains("allocation.Allocators: static kmb() gives allocation.Allocator");
        released.removeAll(TODAY);
        assertThat(released).as("released, but now gone or changed").isEmpty();
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(TODAY).filteredOn(fact -> fact.contains(".internal.")).isEmpty();
    }
}
