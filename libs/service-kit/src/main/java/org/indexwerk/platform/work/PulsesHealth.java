package org.indexwerk.platform.work;

import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;

/** Down while background work is stuck. Work that fails and is tried again is alive, and a restart would not help it. */
@Liveness
@ApplicationScoped
class PulsesHealth implements HealthCheck {
    private final Pulses pulses;

    PulsesHealth(Pulses pulses) {
        this.pulses = pulses;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder health =
                HealthCheckResponse.named("Background work").up();
        pulses.stuck().forEach((work, why) -> health.down().withData(work, why));
        return health.build();
    }
}
