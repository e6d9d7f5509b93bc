package org.indexwerk.engine.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YearlyDayTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"1818-03-22", "1943-04-25", "1954-04-18", "1981-04-19", "2000-04-23", "2008-03-23", "2038-04-25"
            })
    void easterIsRightAtTheEndsOfItsRangeAndInTheExceptionalYears(LocalDate easter) {
        assertThat(YearlyDay.EASTER.in(easter.getYear())).isEqualTo(easter);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2000-02-05", "2004-01-22", "2007-02-18", "2028-01-26", "2030-02-03", "2033-01-31", "2034-02-19"
            })
    void theChineseYearBeginsOnItsPublishedDateEvenAfterALeapEleventhMonth(LocalDate newYear) {
        assertThat(YearlyDay.lunar(1, 1).in(newYear.getYear())).isEqualTo(newYear);
    }
}
