package org.indexwerk.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/**
 * Plays the other services over real Kafka. It is written from docs/asyncapi.yaml and shares no code with the platform,
 * so every test that uses it also checks the wire format.
 */
public final class StreamPeer implements AutoCloseable {
    private static final String PREFIX = "indexwerk.";
    private static final List<String> STREAMS = List.of("facts", "ticks", "adjustments", "reviews", "results");
    private static final int FEED_PARTITIONS = 6;
    private static final int PART_BYTES = 400_000;
    private static final long PULSE_MILLIS = 300;
    private static final ObjectMapper JSON = new ObjectMapper();
    private static @Nullable StreamPeer shared;

    private final KafkaProducer<byte[], byte[]> producer;
    private final Thread listener;
    private final Map<String, List<byte[]>> sent = new ConcurrentHashMap<>();
    private final Map<String, Map<Long, byte[]>> received = new ConcurrentHashMap<>();
    private final Map<String, ByteArrayOutputStream> partial = new HashMap<>();
    private final List<ConsumerRecord<byte[], byte[]>> deadLetters = new CopyOnWriteArrayList<>();
    private volatile boolean closed;

    public StreamPeer(String bootstrapServers) {
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrapServers, "linger.ms", 0),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        listener = new Thread(() -> listen(bootstrapServers), "stream-peer");
        listener.setDaemon(true);
        listener.start();
    }

    /** The peer of the service in this {@code @QuarkusTest}. Its numbers run on from one test to the next. */
    public static synchronized StreamPeer get() {
        if (shared == null) {
            shared = new StreamPeer(ConfigProvider.getConfig().getValue("kafka.bootstrap.servers", String.class));
        }
        return shared;
    }

    static synchronized void closeShared() {
        if (shared != null) {
            shared.close();
            shared = null;
        }
    }

    /** Sends the stream's next entry, and returns its number. */
    public synchronized long send(String stream, byte[] payload) {
        long number = withhold(stream, payload);
        sendEntry(stream, number, payload);
        return number;
    }

    /** Numbers an entry as if Kafka had lost it: it goes out only when the service asks. */
    public synchronized long withhold(String stream, byte[] payload) {
        List<byte[]> log = sent.computeIfAbsent(stream, unused -> new ArrayList<>());
        log.add(payload);
        return log.size();
    }

    /** Sends every entry after {@code number} once more. */
    public synchronized void resendAfter(String stream, long number) {
        List<byte[]> log = sent.getOrDefault(stream, List.of());
        for (int i = (int) number; i < log.size(); i++) {
            sendEntry(stream, i + 1L, log.get(i));
        }
    }

    /** Sends a record as it is. The topic's name is given without its prefix. */
    @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost fails the test that waits for it.
    public void sendRaw(String topic, byte[] value, Header... headers) {
        producer.send(new ProducerRecord<>(PREFIX + topic, 0, (byte[]) null, value, List.of(headers)));
        producer.flush();
    }

    /** Sends ticks to the feed's partitions in turn, as a handler does whose records have no key. */
    @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost fails the test that waits for it.
    public void spreadOverFeed(List<byte[]> values) {
        for (int i = 0; i < values.size(); i++) {
            producer.send(new ProducerRecord<>(PREFIX + "feed", i % FEED_PARTITIONS, (byte[]) null, values.get(i)));
        }
        producer.flush();
    }

    /** With as many partitions as the manifests give it. A broker would create it with one. */
    static void createFeedTopic(String bootstrapServers) throws InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers))) {
            admin.createTopics(List.of(new NewTopic(PREFIX + "feed", FEED_PARTITIONS, (short) 1)))
                    .all()
                    .get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("The feed's topic was not created.", e);
        }
    }

    /** Waits for an entry that the service sends. */
    public byte[] await(String stream, long number) {
        Map<Long, byte[]> entries = received.computeIfAbsent(stream, unused -> new ConcurrentHashMap<>());
        return Awaitility.await("entry " + number + " of " + stream)
                .atMost(Duration.ofSeconds(90))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> entries.get(number), Objects::nonNull);
    }

    /** Forgets what has come of a stream, as a new service would, and so asks for all of it again. */
    public void forget(String stream) {
        received.getOrDefault(stream, new HashMap<>()).clear();
    }

    public List<ConsumerRecord<byte[], byte[]>> deadLetters() {
        return List.copyOf(deadLetters);
    }

    @Override
    public void close() {
        closed = true;
        try {
            listener.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        producer.close(Duration.ofSeconds(1));
    }

    private void sendEntry(String stream, long number, byte[] payload) {
        int parts = payload.length / PART_BYTES + 1;
        for (int part = 1; part <= parts; part++) {
            byte[] bytes =
                    Arrays.copyOfRange(payload, (part - 1) * PART_BYTES, Math.min(payload.length, part * PART_BYTES));
            sendFrame(stream, number, part, parts, bytes);
        }
    }

    /** Sends one entry of a shard of the {@code levels} stream. The caller numbers them, and nothing is sent again. */
    public void sendLevels(int shard, long number, byte[] payload) {
        sendFrame("levels", number, 1, 1, payload, header("shard", shard));
    }

    private void sendFrame(String stream, long number, int part, int parts, byte[] bytes, Header... more) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        Stream<Header> usual = Stream.of(
                header("version", 1),
                header("number", number),
                header("part", part),
                header("parts", parts),
                header("crc32", crc.getValue()));
        sendRaw(stream, bytes, Stream.concat(usual, Stream.of(more)).toArray(Header[]::new));
    }

    private void listen(String bootstrapServers) {
        Map<String, Object> settings = Map.of("bootstrap.servers", bootstrapServers, "auto.offset.reset", "earliest");
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(Stream.concat(STREAMS.stream(), Stream.of("receipts", "dead-letters"))
                    .map(topic -> new TopicPartition(PREFIX + topic, 0))
                    .toList());
            long pulsedMillis = 0;
            while (!closed) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(PULSE_MILLIS))) {
                    hear(record);
                }
                if (System.currentTimeMillis() - pulsedMillis > PULSE_MILLIS) {
                    pulsedMillis = System.currentTimeMillis();
                    sendHeartbeats();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void sendHeartbeats() {
        sent.forEach((stream, log) -> sendFrame(stream, log.size(), 0, 0, new byte[0]));
    }

    private void hear(ConsumerRecord<byte[], byte[]> record) throws IOException {
        String topic = record.topic().substring(PREFIX.length());
        if (topic.equals("dead-letters")) {
            deadLetters.add(record);
        } else if (topic.equals("receipts") && record.value()[0] == 1) {
            JsonNode receipt = JSON.readTree(record.value(), 1, record.value().length - 1);
            for (JsonNode stream : receipt.path("resend")) {
                resendAfter(
                        stream.asText(),
                        receipt.path("stored").path(stream.asText()).asLong());
            }
        } else if (record.headers().lastHeader("parts") != null && !sent.containsKey(topic)) {
            hearFrame(topic, record);
        }
    }

    private void hearFrame(String stream, ConsumerRecord<byte[], byte[]> record) throws IOException {
        Map<Long, byte[]> entries = received.computeIfAbsent(stream, unused -> new ConcurrentHashMap<>());
        if (number(record, "parts") == 0) {
            sendReceipt(stream, entries, number(record, "number"));
            return;
        }
        ByteArrayOutputStream payload = partial.computeIfAbsent(stream, unused -> new ByteArrayOutputStream());
        if (number(record, "part") == 1) {
            payload.reset();
        }
        payload.writeBytes(record.value());
        if (number(record, "part") == number(record, "parts")) {
            entries.put(number(record, "number"), payload.toByteArray());
        }
    }

    private void sendReceipt(String stream, Map<Long, byte[]> entries, long announced) throws IOException {
        long stored = 0;
        while (entries.containsKey(stored + 1)) {
            stored++;
        }
        ByteArrayOutputStream receipt = new ByteArrayOutputStream();
        receipt.write(1);
        JSON.writeValue(
                receipt,
                Map.of(
                        "service",
                        "peer",
                        "replica",
                        "peer",
                        "stored",
                        Map.of(stream, stored),
                        "resend",
                        stored < announced ? List.of(stream) : List.of()));
        sendRaw("receipts", receipt.toByteArray());
    }

    private static Header header(String name, long value) {
        return new RecordHeader(name, Long.toString(value).getBytes(StandardCharsets.US_ASCII));
    }

    private static long number(ConsumerRecord<?, ?> record, String header) {
        return Long.parseLong(new String(record.headers().lastHeader(header).value(), StandardCharsets.US_ASCII));
    }
}
