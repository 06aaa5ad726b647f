package multicastlab.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import multicastlab.Fixtures;
import multicastlab.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class AllocationProblemTest {
    private final Network line = Fixtures.line();
    private final AllocationProblem plain = Problems.byName(line);

    @Test
    void constraintsApplyToAllOrToOneAndLeaveTheOriginalAlone() {
        AllocationProblem changed =
                plain.withCapacity(2).withCapacity("s2", 0).withDelayBound(20).withDelayBound("r1", 0);
        assertThat(plain.servers().stream().map(changed::capacity)).containsExactly(2, 0);
        assertThat(plain.receivers().stream().map(changed::delayBound)).containsExactly(0.0, 20.0);
        assertThat(plain.capacity("s2")).isEqualTo(AllocationProblem.UNLIMITED);
        assertThat(plain.delayBound("r1")).isInfinite();
        assertThat(changed).hasToString("2 servers and 2 receivers on 4 nodes, with capacities and delay bounds");
        assertThat(plain.withCapacity(1).toString()).endsWith("nodes, with capacities");
        assertThat(plain.withDelayBound(9).toString()).endsWith("nodes, with delay bounds");
        assertThat(plain.withCapacity(2).toString()).endsWith("nodes");
    }

    @Test
    void theTableHasAColumnForEachConstraintInUse() {
        assertThat(plain.table().columnNames()).containsExactly("node", "role");
        Table table = plain.withCapacity("s2", 1).withDelayBound("r1", 9).table();
        assertThat(table.stringColumn("node").asList()).containsExactly("s1", "s2", "r1", "r2");
        assertThat(table.stringColumn("role").asList()).containsExactly("server", "server", "receiver", "receiver");
        assertThat(table.column("capacity").isMissing().toArray()).containsExactly(0, 2, 3);
        assertThat(table.column("delay bound").isNotMissing().toArray()).containsExactly(2);
    }

    @Test
    void anotherNetworkOrServerKeepsTheConstraints() {
        AllocationProblem changed =
                plain.withCapacity(1).withDelayBound(9).withServer("r1").withNetwork(line.withCost("r2", "s2", 1));
        assertThat(changed.servers().stream().map(changed::capacity))
                .containsExactly(1, 1, AllocationProblem.UNLIMITED);
        assertThat(changed.delayBound("r2")).isEqualTo(9);
        assertThat(Allocators.exact().allocate(changed).cost()).isEqualTo(1);
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> AllocationProblem.of(line, List.of(), List.of("r1")))
                .hasMessageContaining("no server");
        assertThatThrownBy(() -> AllocationProblem.of(line, List.of("s1"), List.of("r1", "r1")))
                .hasMessageContaining("r1 is listed twice");
        assertThatThrownBy(() -> plain.withServer("s1")).hasMessageContaining("s1 is listed twice");
        assertThatThrownBy(() -> plain.withCapacity(-1)).hasMessageContaining("capacity is -1");
        assertThatThrownBy(() -> plain.withCapacity("r1", 1)).hasMessageContaining("no server \"r1\"");
        assertThatThrownBy(() -> plain.withDelayBound(Double.NaN)).hasMessageContaining("bound is NaN");
        assertThatThrownBy(() -> plain.withNetwork(line.withoutNode("r2"))).hasMessageContaining("no node \"r2\"");
    }

    @Test
    void theFirstTerminalOfAFileIsTheServer(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("path.gr"), """
                SECTION Graph
                Nodes 3
                Edges 2
                E 1 2 4
                E 2 3 5
                END
                SECTION Terminals
                Terminals 2
                T 3
                T 1
                END
                EOF
                """);
        assertThat(Allocators.kmb().allocate(AllocationProblem.read(file)).pathTo("1"))
                .containsExactly("3", "2", "1");
    }

    @Test
    void missingValuesAreNamed() {
        AllocationProblem plain = Problems.of("s1 r1 1");
        assertThatThrownBy(() -> plain.withCapacity(null, 1)).hasMessageContaining("no server \"null\"");
        assertThatThrownBy(() -> AllocationProblem.of(plain.network(), plain.servers(), null))
                .hasMessage("The list of receivers is null.");
        assertThatThrownBy(() -> plain.withNetwork(null)).hasMessage("The network is null.");
        assertThatThrownBy(() -> AllocationProblem.read("absent.stp")).hasMessageContaining("absent.stp");
    }
}
