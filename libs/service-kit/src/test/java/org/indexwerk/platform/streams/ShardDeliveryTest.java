package org.indexwerk.platform.streams;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ShardDeliveryTest {

    private static final long SECOND = 1_000_000_000L;

    @Test
    void whatIsNotConfirmedForAWhileIsSentAgainFromWhereTheConsumerStands() {
        ShardDelivery delivery = new ShardDelivery(10);
        delivery.confirm(7, 0);
        delivery.confirm(7, SECOND);
        assertThat(delivery.sent()).isEqualTo(10);

        delivery.confirm(7, 2 * SECOND);
        assertThat(delivery.sent()).isEqualTo(7);
        assertThat(delivery.isPruned(8)).isFalse();
        assertThat(delivery.isPruned(9)).isTrue();
    }

    @Test
    void nothingIsSentAgainToAConsumerThatIsMerelyBehindOrWasIdle() {
        ShardDelivery delivery = new ShardDelivery(10);
        for (int second = 0; second <= 100; second++) {
            delivery.confirm(Math.min(10, second), second * SECOND);
        }
        delivery.sent(11);
        delivery.confirm(10, 101 * SECOND);

        assertThat(delivery.sent()).isEqualTo(11);
    }
}
