package org.indexwerk.platform.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.test.junit.QuarkusMock;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class ChoresTest {
    private final Chores chores = new Chores();
    private final List<String> done = new CopyOnWriteArrayList<>();

    @Inject
    Job job;

    @Dependent
    static class Job {
        @Chore
        void run(Runnable work) {
            work.run();
        }
    }

    /** The other tests' service goes on, so these stop chores of their own. */
    @BeforeEach
    void replaceTheChores() {
        QuarkusMock.installMockForType(chores, Chores.class);
    }

    @Test
    void noChoreStartsAfterTheShutdown() throws InterruptedException {
        job.run(() -> done.add("before"));
        chores.stop(new ShutdownEvent());
        job.run(() -> done.add("after"));

        assertThat(done).containsExactly("before");
    }

    @Test
    void theShutdownWaitsForAChoreUnderWay() throws Exception {
        FutureTask<Boolean> shutdown = new FutureTask<>(() -> {
            chores.stop(new ShutdownEvent());
            return done.add("shutdown");
        });
        Thread stopper = new Thread(shutdown);

        job.run(() -> {
            stopper.start();
            await().pollInterval(Duration.ofMillis(5))
                    .until(() -> shutdown.isDone() || stopper.getState() == Thread.State.TIMED_WAITING);
            done.add("chore");
        });
        shutdown.get();

        assertThat(done).containsExactly("chore", "shutdown");
    }
}
