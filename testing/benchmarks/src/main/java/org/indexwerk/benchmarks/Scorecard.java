package org.indexwerk.benchmarks;

import java.util.Locale;
import org.indexwerk.engine.Numbers;

/** Prints figures beside their targets, and remembers whether one was missed. */
public final class Scorecard {
    private boolean missed;

    /** Prints the machine first: a figure means little without it. */
    public Scorecard() {
        System.out.printf(
                Locale.ROOT,
                "%d cores, %s %s, Java %s%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                System.getProperty("java.version"));
    }

    /** A figure that has no target, such as a baseline. */
    public void figure(String name, double value, String unit) {
        print(name, value, unit, "");
    }

    public void atMost(String name, double value, double limit, String unit) {
        target(name, value, unit, value <= limit, "at most " + Numbers.text(limit));
    }

    public void atLeast(String name, double value, double limit, String unit) {
        target(name, value, unit, value >= limit, "at least " + Numbers.text(limit));
    }

    /** 0, or 1 if a target was missed. */
    public int exitStatus() {
        return missed ? 1 : 0;
    }

    private void target(String name, double value, String unit, boolean met, String target) {
        missed |= !met;
        print(name, value, unit, (met ? "met: " : "MISSED: ") + target);
    }

    private static void print(String name, double value, String unit, String verdict) {
        System.out.println(String.format(Locale.ROOT, "%-52s %12.2f %-8s %s", name, value, unit, verdict)
                .stripTrailing());
    }
}
