package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.indexwerk.benchmarks.Microbenchmarks;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.servers.KafkaLogins;
import org.indexwerk.testing.RunningPlatform;
import org.openjdk.jmh.runner.RunnerException;

/** Live calculation. The arguments choose among the parts engine, speed and endurance. -Dbaskets sets the size. */
public final class Main {
    private static final List<String> PARTS = List.of("engine", "speed", "endurance");
    private static final int BASKETS = Integer.getInteger("baskets", 10_000);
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
        if (parts.contains("speed") || parts.contains("endurance")) {
            endToEnd(parts, card);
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
            double baseline = BareKafka.ticksASecond(KafkaLogins.clientSettings(
                    platform.port() + KAFKA_PORT_OFFSET, KafkaLogins.PLATFORM, platform.secret("kafka.password")));
            card.figure("bare producer, broker and consumer", baseline, "ticks/s");
            card.figure("indices at one second", book.indices(), "");
            try (Trial trial = new Trial(platform, book)) {
                // Until the JVMs have compiled the path.
                trial.run(baseline / 2, 60);
                if (parts.contains("speed")) {
                    speed(trial, baseline, card);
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

    private static void speed(Trial trial, double baseline, Scorecard card) {
        Trial.Outcome full = trial.run(baseline * HEADROOM, 45);
        card.atLeast("at that rate: ticks accepted / baseline", full.ticksASecond() / baseline, 1, "times");
        report("at that rate", full, INTERVAL_MILLIS, card);
        report("at half that rate", trial.run(baseline / 2, 90), INTERVAL_MILLIS / 4.0, card);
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
