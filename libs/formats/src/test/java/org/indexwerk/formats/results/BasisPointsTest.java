package org.indexwerk.formats.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisPointsTest {
    @ParameterizedTest
    @CsvSource({
        "100, 100.25, +25.00",
        "100, 99.9757, -2.43",
        "32000, 32000.01, +0.0031",
        "100000, 99999.99999999, -0.000000001"
    })
    void aChangeHasTwoDecimalsOrAsManyAsItTakesToBeSeen(double before, double after, String text) {
        assertThat(BasisPoints.signed(BasisPoints.between(before, after))).isEqualTo(text);
    }
}
