package org.indexwerk.formats.table;

import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** Refuses input that would not fit in memory, before Java runs out of it. */
public final class Heap {
    private static final long WORTH_CHECKING_BYTES = 1 << 18;

    private static volatile int timesTheNeed = 1;

    private Heap() {}

    /**
     * For a service, which ends if it runs out of memory. Its collector does not move large arrays, so the free room
     * may lie in pieces, and twice what is needed must be free.
     */
    public static void keepAMargin() {
        timesTheNeed = 2;
    }

    /** Throws unless that many more bytes leave room to work in. */
    public static void reserve(long bytes) {
        if (bytes >= WORTH_CHECKING_BYTES && !fits(bytes)) {
            System.gc();
            if (!fits(bytes)) {
                throw exhausted();
            }
        }
    }

    public static Refusal exhausted() {
        return new Refusal(
                0,
                "The data is too large for the memory limit of "
                        + Limits.text(Runtime.getRuntime().maxMemory())
                        + ". Leave out what no index needs, or give Java a larger heap with -Xmx.");
    }

    private static boolean fits(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory() + timesTheNeed * bytes < runtime.maxMemory() / 10 * 9;
    }
}
