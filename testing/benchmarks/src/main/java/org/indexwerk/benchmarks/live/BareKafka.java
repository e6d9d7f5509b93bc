package org.indexwerk.benchmarks.live;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The baseline: a producer and a consumer with Kafka's default settings, which pass one JSON record a tick. */
final class BareKafka {
    private static final TopicPartition TICKS = new TopicPartition("baseline", 0);
    private static final long WARM_UP_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long MEASURED_NANOS = Duration.ofSeconds(15).toNanos();

    record Tick(String instrument, long time, double price) {}

    private BareKafka() {}

    /** What the consumer reads and parses in a second, while the producer sends all it can. */
    static double ticksASecond(Map<String, Object> settings) throws IOException {
        try (var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
                var consumer =
                        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            producer.partitionsFor(TICKS.topic());
            consumer.assign(List.of(TICKS));
            consumer.seek(TICKS, 0);
            long start = System.nanoTime() + WARM_UP_NANOS;
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> send(producer, start + MEASURED_NANOS));
            read(consumer, start);
            long ticks = read(consumer, start + MEASURED_NANOS);
            sending.join();
            return ticks * 1e9 / MEASURED_NANOS;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Only what arrives is counted.
    private static void send(KafkaProducer<byte[], byte[]> producer, long untilNanos) {
        RandomTicks ticks = new RandomTicks(0);
        StringBuilder json = new StringBuilder();
        while (System.nanoTime() < untilNanos) {
            json.setLength(0);
            byte[] tick =
                    ticks.append(json, System.currentTimeMillis()).toString().getBytes(StandardCharsets.US_ASCII);
            producer.send(new ProducerRecord<>(TICKS.topic(), tick));
        }
    }

    private static long read(KafkaConsumer<byte[], byte[]> consumer, long untilNanos) throws IOException {
        ObjectReader reader = new ObjectMapper().readerFor(Tick.class);
        long ticks = 0;
        while (System.nanoTime() < untilNanos) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                ticks += reader.<Tick>readValue(record.value()).price() > 0 ? 1 : 0;
            }
        }
        return ticks;
    }
}
