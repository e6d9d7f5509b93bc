package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.indexwerk.benchmarks.Microbenchmarks;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.servers.KafkaLogins;
import org.indexwerk.testing.RunningPlatform;
import org.openjdk.jmh.runner.RunnerException;

/** Live calculation. The arguments choose among its parts. -Dbaskets sets the size. */
public final class Main {
    private static final List<String> PARTS = List.of("engine", "speed", "ticks", "endurance", "load", "replicas");
    private static final int BASKETS = Integer.getInteger("baskets", 10_000);
    private static final double USUAL_TICKS_A_SECOND = 50_000;
    private static final int TIMES_THE_BARE_RATE = 3;
    private static final int KAFKA_PORT_OFFSET = 6;
    private static final int INTERVAL_MILLIS = 1_000;
    private static final int ENDURANCE_MINUTES = 30;

    /** The feed is paced, so it must aim a little above a rate to show that it reaches it. */
    private static final double HEADROOM = 1.02;

    private Main() {}

    public static void main(String[] arguments) throws IOException, RunnerException, SQLException {
        List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are " + String.join(", ", PARTS) + ".");
            System.exit(2);
        }
        Scorecard card = new Scorecard();
        if (parts.contains("engine")) {
            engineAgainstLoop(card);
        }
        if (!Collections.disjoint(parts, List.of("speed", "ticks", "endurance"))) {
            endToEnd(parts, card);
        }
        if (parts.contains("load")) {
            BesideALoad.measure(card);
        }
        if (parts.contains("replicas")) {
            Sharing.measure(LiveBook.of(BASKETS), USUAL_TICKS_A_SECOND, card);
        }
        System.exit(card.exitStatus());
    }

    private static void engineAgainstLoop(Scorecard card) throws RunnerException {
        LiveEngineBenchmark.checkAgreement();
        double loopMillis = Microbenchmarks.score(LiveEngineBenchmark.class, "plainLoop");
        double engineMillis = Microbenchmarks.score(LiveEngineBenchmark.class, "engine");
        card.figure("one second: plain loop", loopMillis, "ms");
        card.figure("one second: engine", engineMillis, "ms");
        card.atMost("engine / plain loop", engineMillis / loopMillis, 3, "times");
    }

    private static void endToEnd(List<String> parts, Scorecard card) throws IOException, SQLException {
        LiveBook book = LiveBook.of(BASKETS);
        try (RunningPlatform platform = Platforms.create()) {
            platform.start();
            Map<String, Object> kafka = KafkaLogins.clientSettings(
                    platform.port() + KAFKA_PORT_OFFSET, KafkaLogins.PLATFORM, platform.secret("kafka.password"));
            double baseline = BareKafka.ticksASecond(kafka);
            double bareDelay = parts.contains("speed") ? BareLevels.p99Millis(kafka, book.indices()) : 0;
            card.figure("bare producer, broker and consumer", baseline, "ticks/s");
            card.figure("indices at one second", book.indices(), "");
            try (Trial trial = new Trial(platform, book)) {
                // Until the JVMs have compiled the path.
                trial.run(USUAL_TICKS_A_SECOND, 45);
                if (parts.contains("speed")) {
                    speed(platform, trial, bareDelay, card);
                }
                if (parts.contains("ticks")) {
                    Trial.Outcome full = trial.run(baseline * TIMES_THE_BARE_RATE * HEADROOM, 30);
                    card.atLeast(
                            "ticks accepted / baseline", full.ticksASecond() / baseline, TIMES_THE_BARE_RATE, "times");
                    report("at that rate", full, INTERVAL_MILLIS, card);
                }
                if (parts.contains("endurance")) {
                    try (Readers readers = new Readers(platform, BASKETS)) {
                        endurance(platform, trial, book, baseline / 2, card);
                        readers.report(card);
                    }
                }
            } finally {
                platform.saveLogs(Platforms.ROOT.resolve("testing/benchmarks/target/logs"));
            }
        }
    }

    private static void speed(RunningPlatform platform, Trial trial, double bareDelay, Scorecard card)
            throws IOException {
        int seconds = 60;
        Map<String, Double> before = Platforms.processorSeconds(platform);
        Trial.Outcome usual = trial.run(USUAL_TICKS_A_SECOND, seconds);
        report("at 50,000 ticks/s", usual, INTERVAL_MILLIS / 4.0, card);
        card.atMost("the latest level", usual.delays().longestMillis(), INTERVAL_MILLIS, "ms");
        card.figure("a bare pipe: 99% arrive within", bareDelay, "ms");
        card.atMost("delay / bare pipe", usual.delays().p99Millis() / bareDelay, 3, "times");
        Platforms.processorSeconds(platform)
                .forEach((name, time) -> card.figure(
                        "  processor time of " + name,
                        1000 * (time - before.getOrDefault(name, 0.0)) / seconds,
                        "ms/s"));
    }

    private static void endurance(RunningPlatform platform, Trial trial, LiveBook book, double rate, Scorecard card)
            throws SQLException {
        long bytesBefore = trial.publishedBytes();
        long start = System.nanoTime();
        double[] megabytes = new double[ENDURANCE_MINUTES];
        long missed = 0;
        for (int minute = 0; minute < ENDURANCE_MINUTES; minute++) {
            Listener.Delays delays = trial.run(rate, 60).delays();
            missed += Math.abs(delays.missed());
            megabytes[minute] = Platforms.proportionalMegabytes(platform);
            card.figure("minute " + (minute + 1) + ": 99% arrive within", delays.p99Millis(), "ms");
            card.figure("minute " + (minute + 1) + ": memory", megabytes[minute], "MB");
        }
        double levels = (System.nanoTime() - start) / 1e9 * book.indices();
        card.atMost("all minutes: levels missed or doubled", (double) missed, 0, "");
        card.atMost(
                "memory, last minute / first minute", megabytes[ENDURANCE_MINUTES - 1] / megabytes[0], 1.1, "times");
        card.atMost(
                "growth of publication's database, a level",
                (double) (trial.publishedBytes() - bytesBefore) / levels,
                16,
                "bytes");
    }

    private static void report(String when, Trial.Outcome outcome, double limitMillis, Scorecard card) {
        card.atMost(
                when + ": levels missed or doubled",
                (double) Math.abs(outcome.delays().missed()),
                0,
                "");
        card.figure(when + ": half arrive within", outcome.delays().medianMillis(), "ms");
        card.atMost(when + ": 99% arrive within", outcome.delays().p99Millis(), limitMillis, "ms");
    }
}
