package org.indexwerk.simulation;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.SplittableRandom;
import org.indexwerk.platform.work.Stopwatch;

/** The simulated time, and all chance in it. Nothing happens but what is put here. */
public final class Schedule extends Stopwatch {

    private static final long NANOS_A_MILLI = 1_000_000;

    final Random random;
    private final Map<Fault, Double> chances = new EnumMap<>(Fault.class);
    private final Map<Fault, Long> dealt = new EnumMap<>(Fault.class);
    private final PriorityQueue<Due> queue =
            new PriorityQueue<>(Comparator.comparingLong(Due::millis).thenComparingLong(Due::number));
    private long nowMillis;
    private long entered;

    private record Due(long millis, long number, Runnable action) {}

    /** Each run has its own mix, since a fault that comes all the time hides what a rarer one would show. */
    Schedule(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        for (Fault fault : Fault.values()) {
            chances.put(fault, fault.chance * List.of(0.1, 1.0, 1.0, 2.0).get(random.nextInt(4)));
        }
    }

    @Override
    public long nanos() {
        return nowMillis * NANOS_A_MILLI;
    }

    long millis() {
        return nowMillis;
    }

    public int upTo(int bound) {
        return random.nextInt(bound);
    }

    /** Says whether that fault happens now, and counts it if so. */
    public boolean strikes(Fault fault) {
        boolean strikes = random.nextDouble() < chances.get(fault);
        if (strikes) {
            dealt.merge(fault, 1L, Long::sum);
        }
        return strikes;
    }

    Map<Fault, Long> dealt() {
        return dealt;
    }

    public void after(long millis, Runnable action) {
        queue.add(new Due(nowMillis + millis, entered++, action));
    }

    /** An action may call this too, and so stands still while the others go on. */
    void runFor(long millis) {
        long end = nowMillis + millis;
        while (!queue.isEmpty() && queue.peek().millis() <= end) {
            Due next = queue.remove();
            nowMillis = Math.max(nowMillis, next.millis());
            next.action().run();
        }
        nowMillis = Math.max(nowMillis, end);
    }
}
