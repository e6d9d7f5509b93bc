package org.indexwerk.platform.outbound;

import java.util.concurrent.ThreadFactory;

/** Threads that wait on other parties. They are daemons, so that a stalled one cannot hold up a shutdown. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
