package org.indexwerk.engine.fx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Map;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversionTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 4);

    @ParameterizedTest
    @CsvSource({
        "ILA, ILS, EURUSD, 1, 0.01",
        "ZAR, ZAC, EURUSD, 1, 100",
        "KWF, KWD, EURUSD, 1, 0.001",
        "USX, EUR, EURUSD, 1.25, 0.008",
        "GBX, USX, GBPUSD, 1.25, 1.25",
        "ILS, EUR, EURILA, 400, 0.25",
        "ILA, EUR, EURILA, 400, 0.0025",
        "GBP, USD, GBXUSD, 0.0125, 1.25"
    })
    void aMinorUnitMayStandOnEitherSideOfAnAmountOrAPair(
            String from, String to, String pair, double stored, double expected) {
        Facts facts = Facts.builder(Calendars.NONE)
                .fx(pair, Series.of(Map.of(DAY, stored)))
                .build();

        assertThat(new Conversion(facts, from, to).on(DAY).rate()).isCloseTo(expected, withinPercentage(1e-10));
    }
}
