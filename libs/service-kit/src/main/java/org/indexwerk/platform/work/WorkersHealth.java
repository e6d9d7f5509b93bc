package org.indexwerk.platform.work;

import io.smallrye.health.api.Wellness;
import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;

/** Down while a worker keeps failing. It is no part of readiness: the service still answers truly what it has. */
@Wellness
@ApplicationScoped
class WorkersHealth implements HealthCheck {
    private static final int TOLERATED_FAILURES = 2;

    private final Workers workers;

    WorkersHealth(Workers workers) {
        this.workers = workers;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder health = HealthCheckResponse.named("Workers").up();
        workers.failing().forEach((worker, failures) -> {
            if (failures > TOLERATED_FAILURES) {
                health.down().withData(worker, "failed " + failures + " times in a row");
            }
        });
        return health.build();
    }
}
