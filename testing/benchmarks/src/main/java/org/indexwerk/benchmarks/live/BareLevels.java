package org.indexwerk.benchmarks.live;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The baseline of a level's delay: each second's levels go through a bare Kafka pipe, as JSON and with nothing to calculate. */
final class BareLevels {

    private static final TopicPartition LEVELS = new TopicPartition("baseline-levels", 0);
    private static final int LEVELS_A_RECORD = 1_000;
    private static final int WARM_UP_SECONDS = 8;
    private static final int MEASURED_SECONDS = 20;

    record Level(String index, String time, double level) {}

    private BareLevels() {}

    /** The time from a whole second until the consumer has read 99% of the levels. */
    static double p99Millis(Map<String, Object> settings, int indices) throws IOException {
        try (var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
                var consumer =
                        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            producer.partitionsFor(LEVELS.topic());
            consumer.assign(List.of(LEVELS));
            consumer.seek(LEVELS, 0);
            long first = Instant.now().getEpochSecond() + 1 + WARM_UP_SECONDS;
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> send(producer, indices, first));
            ObjectReader reader = new ObjectMapper().readerFor(Level[].class);
            List<Long> delays = new ArrayList<>();
            int records = (indices + LEVELS_A_RECORD - 1) / LEVELS_A_RECORD;
            while (delays.size() < MEASURED_SECONDS * records && !sending.isCompletedExceptionally()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                    Instant time = Instant.parse(reader.<Level[]>readValue(record.value())[0].time());
                    if (time.getEpochSecond() >= first) {
                        delays.add(System.currentTimeMillis() - time.toEpochMilli());
                    }
                }
            }
            sending.join();
            return (double) delays.stream().sorted().toList().get((int) Math.ceil(0.99 * delays.size()) - 1);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Only what arrives is counted.
    private static void send(KafkaProducer<byte[], byte[]> producer, int indices, long firstMeasured) {
        StringBuilder json = new StringBuilder();
        for (long second = firstMeasured - WARM_UP_SECONDS; second < firstMeasured + MEASURED_SECONDS; second++) {
            while (System.currentTimeMillis() < second * 1000) {
                LockSupport.parkUntil(second * 1000);
            }
            String time = Instant.ofEpochSecond(second).toString();
            for (int from = 0; from < indices; from += LEVELS_A_RECORD) {
                json.setLength(0);
                for (int index = from; index < Math.min(indices, from + LEVELS_A_RECORD); index++) {
                    json.append(index == from ? '[' : ',')
                            .append("{\"index\":\"B")
                            .append(100_000 + index);
                    json.append("\",\"time\":\"")
                            .append(time)
                            .append("\",\"level\":")
                            .append(1000 + index % 50)
                            .append(".25}");
                }
                producer.send(new ProducerRecord<>(
                        LEVELS.topic(), json.append(']').toString().getBytes(StandardCharsets.US_ASCII)));
            }
        }
    }
}
