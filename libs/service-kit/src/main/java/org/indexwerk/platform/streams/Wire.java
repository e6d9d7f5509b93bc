package org.indexwerk.platform.streams;

import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.header.Headers;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Sends records to Kafka. */
@ApplicationScoped
class Wire {
    private static final int MAX_WAITING_RECORDS = 1024;
    private static final long ACKNOWLEDGE_SECONDS = 60;

    private final MutinyEmitter<byte[]> emitter;

    Wire(
            @Channel("streams-out") @OnOverflow(value = OnOverflow.Strategy.BUFFER, bufferSize = MAX_WAITING_RECORDS)
                    MutinyEmitter<byte[]> emitter) {
        this.emitter = emitter;
    }

    /** Completes when Kafka has the record. Records from one thread keep their order. */
    CompletableFuture<Void> send(String topic, Headers headers, byte[] value) {
        return send(topic, 0, headers, value);
    }

    CompletableFuture<Void> send(String topic, int partition, Headers headers, byte[] value) {
        CompletableFuture<Void> acknowledged = new CompletableFuture<>();
        Metadata address = Metadata.of(OutgoingKafkaRecordMetadata.builder()
                .withTopic(topic)
                .withPartition(partition)
                .withHeaders(headers)
                .build());
        emitter.sendMessage(Message.of(value, address))
                .subscribe()
                .with(acknowledged::complete, acknowledged::completeExceptionally);
        return acknowledged;
    }

    static void await(CompletableFuture<Void> sending) {
        try {
            sending.get(ACKNOWLEDGE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IllegalStateException("Kafka did not take a record.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Stopped while sending to Kafka.", e);
        }
    }
}
