package org.indexwerk.platform.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackOffTest {
    @ParameterizedTest
    @CsvSource({"1,1", "2,2", "3,4", "4,8", "9,256", "10,300", "64,300", "2000000000,300"})
    void theWaitStartsAtOneSecondAndDoublesUpToFiveMinutes(int failures, long seconds) {
        assertThat(BackOff.after(failures, Duration.ZERO).toMillis()).isBetween(seconds * 1000, seconds * 1100);
    }

    @Test
    void aVendorMayAskForALongerWaitOfUpToAnHour() {
        assertThat(BackOff.after(1, Duration.ofSeconds(90))).isEqualTo(Duration.ofSeconds(90));
        assertThat(BackOff.after(1, Duration.ofDays(9999))).isEqualTo(Duration.ofHours(1));
        assertThat(BackOff.after(5, Duration.ofSeconds(1))).isGreaterThanOrEqualTo(Duration.ofSeconds(16));
    }
}
