package org.indexwerk.platform.streams;

import io.smallrye.health.api.HealthGroup;
import io.smallrye.health.api.Wellness;
import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;

/**
 * Up while this replica's own records make the round trip through Kafka. It is no part of readiness: without Kafka a
 * service still answers from its database, and keeps what it accepts in its outbox.
 */
@Wellness
@HealthGroup("kafka")
@ApplicationScoped
class KafkaHealth implements HealthCheck {
    private final RoundTrip roundTrip;

    KafkaHealth(RoundTrip roundTrip) {
        this.roundTrip = roundTrip;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Kafka").status(roundTrip.works()).build();
    }
}
