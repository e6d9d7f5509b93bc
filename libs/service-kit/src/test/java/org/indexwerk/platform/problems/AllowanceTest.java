package org.indexwerk.platform.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllowanceTest {
    @Test
    void eachCallerHasItsOwnCountUntilTheWindowEnds() {
        AtomicLong nanos = new AtomicLong();
        Allowance allowance = new Allowance(2, nanos::get);

        assertThat(IntStream.range(0, 25).filter(unused -> allowance.take("busy")))
                .hasSize(20);
        assertThat(allowance.take("calm")).isTrue();

        nanos.set(7_500_000_000L);
        assertThat(allowance.isSpent("busy")).isTrue();
        assertThat(allowance.secondsUntilRenewed()).isEqualTo(3);

        nanos.set(10_000_000_000L);
        assertThat(allowance.take("busy")).isTrue();
    }
}
