package multicastlab.study;

import static multicastlab.study.Finding.FAILS;
import static multicastlab.study.Finding.HOLDS;
import static multicastlab.study.Finding.NOT_RESOLVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import multicastlab.simulation.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimPartsTest {
    private static final Claim.Draft DRAFT = Claim.of("X1", "It is so.");

    @ParameterizedTest
    @CsvSource({
        "-2, 1, HOLDS, FAILS",
        "2, 1, FAILS, HOLDS",
        "-0.5, 1, NOT_RESOLVED, NOT_RESOLVED",
        "-1e-16, 1e-17, FAILS, FAILS",
        "-5, Infinity, NOT_RESOLVED, NOT_RESOLVED",
        "NaN, 0, NOT_RESOLVED, NOT_RESOLVED"
    })
    void anOrderHoldsOnlyWhereItsIntervalExcludesZero(double mean, double halfWidth, Finding below, Finding above) {
        assertThat(Finding.below(new Estimate(mean, halfWidth), 0)).isEqualTo(below);
        assertThat(Finding.above(new Estimate(mean, halfWidth), 0)).isEqualTo(above);
    }

    @ParameterizedTest
    @CsvSource({
        "HOLDS, HOLDS, HOLDS, HOLDS, REPRODUCED",
        "HOLDS, FAILS, FAILS, HOLDS, DIFFERS",
        "HOLDS, HOLDS, HOLDS, FAILS, UNDERSPECIFIED",
        "HOLDS, HOLDS, NOT_RESOLVED, NOT_RESOLVED, UNDERSPECIFIED",
        "FAILS, FAILS, NOT_RESOLVED, HOLDS, DIFFERS"
    })
    void aClaimHoldsUnderAReadingIfAllItsPartsDo(
            Finding oneA, Finding oneB, Finding twoA, Finding twoB, Verdict verdict) {
        Claim.Draft parts = DRAFT.part("one", Map.of("a", oneA, "b", oneB))
                .part("two", Map.of("a", twoA, "b", twoB))
                .part("three", true);
        assertThat(parts.holdsIfAllParts().verdict()).isEqualTo(verdict);
        assertThat(parts.fittedIfAllParts().verdict())
                .isEqualTo(verdict == Verdict.REPRODUCED ? Verdict.BY_CONSTRUCTION : verdict);
        assertThat(parts.part("four", false).holdsIfAllParts().verdict()).isEqualTo(Verdict.DIFFERS);
    }

    @Test
    void eachPartShowsItsNumbersAndWhereItHolds() {
        Claim claim = DRAFT.part("one", true)
                .numbers("27%", 1.0 / 3)
                .part("two", Map.of("c", NOT_RESOLVED, "b", FAILS, "a", HOLDS))
                .holdsIfAllParts();
        assertThat(claim.toString().lines())
                .containsExactly(
                        "X1 (underspecified). The paper: It is so. We find: 1 of 2 parts hold throughout.",
                        "one (paper 27%, ours 0.3333): holds.",
                        "two: holds with a; fails with b; not resolved with c.");
    }

    @ParameterizedTest
    @CsvSource({
        "HOLDS, HOLDS, HOLDS, REPRODUCED",
        "HOLDS, HOLDS, FAILS, BY_CONSTRUCTION",
        "HOLDS, NOT_RESOLVED, FAILS, BY_CONSTRUCTION",
        "HOLDS, FAILS, HOLDS, UNDERSPECIFIED",
        "FAILS, NOT_RESOLVED, FAILS, UNDERSPECIFIED",
        "FAILS, FAILS, FAILS, DIFFERS"
    })
    void aClaimIsByConstructionIfItHoldsOnlyWhereItWasFitted(
            Finding mesh, Finding ring, Finding stock, Verdict verdict) {
        Claim.Draft draft = DRAFT.part("one", Map.of("mesh", mesh, "ring", ring, "stock", stock));
        assertThat(draft.fittedIfAllParts(List.of("mesh", "ring")).verdict()).isEqualTo(verdict);
        assertThat(draft.fittedIfAllParts(List.of()).verdict())
                .isEqualTo(draft.holdsIfAllParts().verdict());
        assertThatThrownBy(() -> draft.fittedIfAllParts(List.of("mash"))).hasMessageContaining("mash");
    }

    @Test
    void aReadingThatWasTriedOnSeveralSetUpsIsNamedOnce() {
        Map<String, Finding> grid =
                Map.of("net on a", HOLDS, "net on b", HOLDS, "gross on a", HOLDS, "gross on b", FAILS);
        assertThat(new ClaimPart("one", "", "", grid).outcome())
                .isEqualTo("holds with gross on a, and with net on every set-up; fails with gross on b");
        Map<String, Finding> alike = new TreeMap<>();
        for (String name : List.of("net on a", "net on b", "net on c", "gross on a", "gross on b", "gross on c")) {
            alike.put(name, Finding.of(!name.endsWith("c")));
        }
        assertThat(new ClaimPart("one", "", "", alike).outcome())
                .isEqualTo("holds with gross or net on every set-up but c; fails with gross or net on c");
        Map<String, Finding> uneven = Map.of("net on a", HOLDS, "net on b", HOLDS, "gross on c", FAILS);
        assertThat(new ClaimPart("one", "", "", uneven).outcome())
                .isEqualTo("holds with net on a, net on b; fails with gross on c");
    }

    @Test
    void theWholeHoldsOnlyWhereEveryPartDoes() {
        Claim claim = DRAFT.part("one", Map.of("a", HOLDS, "b", HOLDS, "c", FAILS))
                .part("two", Map.of("a", HOLDS, "b", NOT_RESOLVED, "c", HOLDS))
                .foundOverall()
                .holdsIfAllParts();
        assertThat(claim.found()).isEqualTo("As a whole: holds with a; fails with c; not resolved with b.");
    }

    @Test
    void aPartCannotSkipAReading() {
        Claim.Draft uneven = DRAFT.part("one", Map.of("a", HOLDS)).part("two", Map.of("b", HOLDS));
        assertThatThrownBy(uneven::holdsIfAllParts).hasMessageContaining("\"two\" has no finding for a");
        assertThatThrownBy(DRAFT::holdsIfAllParts).hasMessageContaining("no part");
    }
}
