package org.indexwerk.platform.work;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.indexwerk.simulation.Replica;

/** Starts no thread. */
public final class SimulatedWorkers extends Workers {

    private final Replica replica;

    public SimulatedWorkers(Replica replica) {
        super(new SimpleMeterRegistry(), new Pulses());
        this.replica = replica;
    }

    @Override
    public void start(String name, Watch watch, Duration poll, Duration stuckAfter, BooleanSupplier step) {
        replica.addWorker(watch, poll, step);
    }
}
