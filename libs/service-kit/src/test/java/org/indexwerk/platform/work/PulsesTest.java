package org.indexwerk.platform.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PulsesTest {
    private static final Duration NEVER = Duration.ofDays(1);

    private final Pulses pulses = new Pulses();
    private final Workers workers = new Workers(new SimpleMeterRegistry(), pulses);
    private final PulsesHealth liveness = new PulsesHealth(pulses);

    @AfterEach
    void stop() throws InterruptedException {
        workers.stop(new ShutdownEvent());
    }

    @Test
    void aStepThatDoesNotEndFailsLivenessUntilItDoesAndAnIdleOrFailingWorkerDoesNot() {
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        workers.start("idle", new Watch(), NEVER, Duration.ofMillis(100), () -> false);
        workers.start("failing", new Watch(), NEVER, () -> {
            throw new IllegalStateException("The database is away.");
        });
        workers.start("sequencer", new Watch(), NEVER, Duration.ofMillis(200), answer::join);

        await().untilAsserted(() ->
                assertThat(liveness.call().getData().orElse(Map.of())).containsOnlyKeys("sequencer"));
        assertThat(liveness.call().getStatus()).isEqualTo(HealthCheckResponse.Status.DOWN);

        answer.complete(false);
        await().until(() -> liveness.call().getStatus() == HealthCheckResponse.Status.UP);
    }

    @Test
    void aWorkerThatAnErrorHasKilledFailsLiveness() {
        workers.start("doomed", new Watch(), NEVER, () -> {
            throw new InternalError("It cannot go on.");
        });

        await().dontCatchUncaughtExceptions()
                .until(() -> liveness.call().getStatus() == HealthCheckResponse.Status.DOWN);
    }
}
