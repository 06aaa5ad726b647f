package multicastlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] LAYERS = Stream.of(
                    "progress",
                    "network",
                    "network.io",
                    "topology",
                    "allocation",
                    "dynamic",
                    "mdp",
                    "simulation",
                    "study",
                    "chart",
                    "notebook")
            .map(name -> "multicastlab." + name)
            .toArray(String[]::new);
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("multicastlab");

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(LAYERS).check(LIBRARY);
    }

    @Test
    void packagesDependOnlyOnEarlierOnes() {
        for (int layer = 0; layer < LAYERS.length - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS[layer])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Stream.of(LAYERS).skip(layer + 1L).toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(LIBRARY);
        }
    }

    @Test
    void nothingCompilesAgainstAKernel() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.github.spencerpark..", "org.dflib..")
                .check(LIBRARY);
    }
}
