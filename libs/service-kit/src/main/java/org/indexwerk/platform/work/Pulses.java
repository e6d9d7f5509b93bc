package org.indexwerk.platform.work;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds background work that is stuck. Work shows that it is alive by ending, or by taking a database connection, which
 * even a calculation of hours does every few seconds.
 */
@ApplicationScoped
public class Pulses {
    /** Longer than a transaction may last, since all of one counts as a single sign of life. */
    static final Duration STUCK_AFTER = Duration.ofMinutes(15);

    private final Set<Pulse> underWay = ConcurrentHashMap.newKeySet();
    private final Set<String> dead = ConcurrentHashMap.newKeySet();

    /** Work that is being watched, until it is closed on the thread that began it. */
    public interface Watched extends AutoCloseable {
        @Override
        void close();
    }

    /** Watches what the calling thread does next. */
    public Watched watch(String name) {
        return watch(new Pulse(name, STUCK_AFTER, 0));
    }

    /** For a worker that takes on work which has failed that often, so that its statements get more time. */
    public static void retrying(int failures) {
        Pulse.current().ifPresent(pulse -> pulse.failures = failures);
    }

    Watched watch(Pulse pulse) {
        pulse.attach();
        underWay.add(pulse);
        return () -> {
            underWay.remove(pulse);
            pulse.detach();
        };
    }

    void died(String name) {
        dead.add(name);
    }

    /** What only a restart will help, with why. */
    Map<String, String> stuck() {
        Map<String, String> stuck = new TreeMap<>();
        dead.forEach(name -> stuck.put(name, "its thread has died"));
        underWay.stream()
                .filter(pulse -> pulse.sinceBeat().compareTo(pulse.stuckAfter) > 0)
                .forEach(pulse ->
                        stuck.put(pulse.name, "stuck for " + pulse.sinceBeat().toSeconds() + " seconds"));
        return stuck;
    }
}
