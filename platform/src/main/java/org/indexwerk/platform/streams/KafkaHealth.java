package org.indexwerk.platform.streams;

import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Up while this replica's own records make the round trip through Kafka. */
@Readiness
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
