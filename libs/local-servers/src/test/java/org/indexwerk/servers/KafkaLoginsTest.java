package org.indexwerk.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaLoginsTest {
    @Test
    void aFolderFromBeforeTheLoginsKeepsItsRecordsAndAFeedCanOnlySendTicks(@TempDir Path scratch) throws Exception {
        Path folder = scratch.resolve("kafka");
        int port = Ports.freeBlock();
        KafkaBroker open = KafkaBroker.start(folder, port, port + 1);
        try (open) {
            send(Map.of("bootstrap.servers", "127.0.0.1:" + port), "indexwerk.feed");
        }

        KafkaBroker guarded =
                KafkaBroker.start(folder, port, port + 1, new KafkaLogins("ours", "theirs", "indexwerk.feed"));
        try (guarded) {
            Map<String, Object> feed = KafkaLogins.clientSettings(port, "feed", "theirs");
            assertThat(send(KafkaLogins.clientSettings(port, "indexwerk", "ours"), "indexwerk.results"))
                    .isZero();
            assertThat(send(feed, "indexwerk.feed")).isEqualTo(1);
            assertThatThrownBy(() -> send(feed, "indexwerk.results"))
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
            assertThatThrownBy(() -> send(KafkaLogins.clientSettings(port, "indexwerk", "theirs"), "indexwerk.results"))
                    .hasCauseInstanceOf(SaslAuthenticationException.class);
        }
        assertThat(Files.getPosixFilePermissions(folder)).isEqualTo(Folders.OWNER_ONLY);
    }

    /** Returns the record's offset. */
    private static long send(Map<String, Object> settings, String topic)
            throws ExecutionException, InterruptedException {
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            return producer.send(new ProducerRecord<>(topic, "a record")).get().offset();
        }
    }
}
