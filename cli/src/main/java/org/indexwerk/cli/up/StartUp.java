package org.indexwerk.cli.up;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.indexwerk.cli.CommandException;

/**
 * Watches the platform's processes start. A slow machine may take as long as it needs. The start has failed only if a
 * process keeps dying, or if a service stays unhealthy although all have started.
 */
final class StartUp {
    private static final Duration HEALTHY_WITHIN = Duration.ofMinutes(5);
    private static final Duration NOTICE_EVERY = Duration.ofMinutes(1);
    private static final int DEATHS_BEFORE_GIVING_UP = 2;

    private final List<Child> children;
    private final Consumer<String> report;
    private Duration lastSeenStarting = Duration.ZERO;
    private Duration lastNotice = Duration.ZERO;

    /** The servers come first among the children. */
    StartUp(List<Child> children, Consumer<String> report) {
        this.children = children;
        this.report = report;
    }

    /** Whether all are ready, after that much time. Throws if the start has failed. */
    boolean isComplete(Duration waited) throws IOException {
        Child starting = null;
        Child unhealthy = null;
        for (Child child : children) {
            // A service ends when its database is not there yet, which is no fault of its own.
            if (starting != null
                    && starting.program().server()
                    && !child.program().server()) {
                child.forgetDeaths();
            }
            if (child.deathsInARow() >= DEATHS_BEFORE_GIVING_UP) {
                throw new CommandException(child.program().name() + " does not start:\n" + child.lastWords());
            }
            if (starting != null) {
                continue;
            }
            Child.Phase phase = child.phase();
            if (phase == Child.Phase.STARTING) {
                starting = child;
            } else if (phase == Child.Phase.UNHEALTHY && unhealthy == null) {
                unhealthy = child;
            }
        }
        if (starting != null) {
            lastSeenStarting = waited;
            tell(waited, starting, "is still starting");
        } else if (unhealthy != null) {
            if (waited.minus(lastSeenStarting).compareTo(HEALTHY_WITHIN) > 0) {
                throw new CommandException(unhealthy.program().name() + " is not healthy " + HEALTHY_WITHIN.toMinutes()
                        + " minutes after all has started:\n" + unhealthy.lastWords());
            }
            tell(waited, unhealthy, "is not healthy yet");
        }
        return starting == null && unhealthy == null;
    }

    private void tell(Duration waited, Child awaited, String state) {
        if (waited.minus(lastNotice).compareTo(NOTICE_EVERY) >= 0) {
            lastNotice = waited;
            report.accept(awaited.program().name() + " " + state + ". Its log: " + awaited.log());
        }
    }
}
