package org.indexwerk.platform.work;

import jakarta.inject.Singleton;

/** Measures how long a replica has waited. Setting the machine's clock does not move it, and a simulation can. */
@Singleton
public class Stopwatch {

    /** From an arbitrary origin, so only differences count. */
    public long nanos() {
        return System.nanoTime();
    }
}
