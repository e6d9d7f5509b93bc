package org.indexwerk.publication.intake;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.simulation.Beans;

/** Starts what publication does with results and live levels. */
public final class SimulatedIntake {

    private SimulatedIntake() {}

    /** Whatever it rejects ends the run: index-calc must never have sent that. */
    public static void start(Beans beans) {
        beans.put(Rejections.class, new Rejections(Clock.systemUTC(), new SimpleMeterRegistry()) {
            @Override
            void add(Cause cause, long entry, String index, String reason) {
                throw new AssertionError("Entry " + entry + " was rejected for " + index + ". " + reason);
            }

            @Override
            void addUnreadable(Entry entry, String reason) {
                throw new AssertionError(reason);
            }
        });
        beans.start(ResultsIntake.class, LevelsIntake.class);
    }
}
