package org.indexwerk.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.NullNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.indexwerk.contracts.steps.Adjustments;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
    record Sample(
            LocalDate date,
            List<Double> values,
            BigDecimal level,
            @Nullable String note) {}

    @ParameterizedTest
    @ValueSource(ints = {3, 50_000})
    void everyDoubleComesBackToTheLastBit(int count) {
        List<Double> values = new Random(count)
                .longs(count)
                .mapToObj(Double::longBitsToDouble)
                .toList();
        Sample sample = new Sample(LocalDate.of(2020, 3, 16), values, new BigDecimal("100.10"), null);

        assertThat(Messages.decode(Messages.encode(sample), Sample.class)).isEqualTo(sample);
    }

    @Test
    void aFieldFromANewerSenderIsIgnored() {
        byte[] payload = "\u0001{\"date\":\"2020-03-16\",\"later\":[1]}".getBytes(StandardCharsets.UTF_8);

        assertThat(Messages.decode(payload, Sample.class).date()).isEqualTo("2020-03-16");
    }

    @Test
    void anUnknownFormatIsRefused() {
        assertThatThrownBy(() -> Messages.decode(new byte[] {9, '{', '}'}, Sample.class))
                .hasMessageContaining("unknown format 9");
    }

    @Test
    void aMessageThatIsNullIsUnreadable() {
        assertThatThrownBy(() -> Messages.decode(Messages.encode(NullNode.getInstance()), Adjustments.class))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
