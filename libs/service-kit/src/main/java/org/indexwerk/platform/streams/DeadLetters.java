package org.indexwerk.platform.streams;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jboss.logging.Logger;

/** Where a Kafka record goes that cannot be read: it is kept, counted, and stops nothing. */
@ApplicationScoped
public class DeadLetters {
    private static final Logger LOG = Logger.getLogger(DeadLetters.class);
    private static final int MAX_REASON_LENGTH = 300;

    private final Topics topics;
    private final Wire wire;
    private final MeterRegistry metrics;

    DeadLetters(Topics topics, Wire wire, MeterRegistry metrics) {
        this.topics = topics;
        this.wire = wire;
        this.metrics = metrics;
    }

    /** Does not wait for Kafka. A value over 512 KiB is cut there; the headers say where the whole one is. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback reports a failure.
    public void send(ConsumerRecord<?, byte[]> unreadable, String reason) {
        String printable = reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH))
                .replaceAll("\\p{Cntrl}", " ");
        counterOf(unreadable.topic()).increment();
        LOG.warnf("Record %d of %s cannot be read: %s", unreadable.offset(), unreadable.topic(), printable);
        Headers headers = new RecordHeaders()
                .add("service", text(topics.service()))
                .add("topic", text(unreadable.topic()))
                .add("partition", text(unreadable.partition()))
                .add("offset", text(unreadable.offset()))
                .add("reason", text(printable));
        byte[] value = Objects.requireNonNullElse(unreadable.value(), new byte[0]);
        wire.send(topics.deadLetters(), headers, Arrays.copyOf(value, Math.min(value.length, Frame.PART_BYTES)))
                .whenComplete((nothing, failure) -> {
                    if (failure != null) {
                        LOG.errorf("A dead letter was not kept: %s", failure.toString());
                    }
                });
    }

    /** Shows the topic's counter before its first dead letter, so that an alert sees that one as a rise. */
    public void countFromZero(String topic) {
        counterOf(topic);
    }

    private Counter counterOf(String topic) {
        return metrics.counter("indexwerk.dead.letters", "topic", topic);
    }

    private static byte[] text(Object value) {
        return value.toString().getBytes(StandardCharsets.UTF_8);
    }
}
