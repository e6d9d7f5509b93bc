package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.testing.RunningPlatform;

/** Breaks a platform with several replicas. The seed fixes the faults' order and gaps, but not what they hit. */
final class Faults {
    static final String FREEZE = "freeze";
    static final String SILENT_DATABASE = "silent database";

    private static final String SILENT_BROKER = "silent broker";
    private static final String FULL_DATABASE_DISK = "full disk of the database";
    private static final String FULL_BROKER_DISK = "full disk of the broker";
    private static final String LEAVING_REPLICA = "leaving replica";
    private static final int MOST_AT_ONCE = 4;

    private final RunningPlatform platform;
    private final Replicas replicas;
    private final Random random;
    private final List<String> kinds;
    /** Held while a fault keeps a process stopped, which a brief fault would wake. */
    private final Lock holding = new ReentrantLock(true);

    private final Deque<String> deck = new ArrayDeque<>();
    private final Map<String, Integer> dealt = new TreeMap<>();

    Faults(RunningPlatform platform, Replicas replicas, long seed) {
        this.platform = platform;
        this.replicas = replicas;
        random = new Random(seed);
        kinds = new ArrayList<>(processNames());
        kinds.addAll(List.of(FREEZE, SILENT_DATABASE));
    }

    /** Adds the kinds that take too long for the short run. A full disk needs Linux's {@code prlimit}. */
    Faults withEveryKind() {
        kinds.addAll(List.of(SILENT_BROKER, FULL_DATABASE_DISK, FULL_BROKER_DISK, LEAVING_REPLICA));
        return this;
    }

    /** A process's name stands for killing it. */
    List<String> kinds() {
        return kinds;
    }

    List<String> processNames() {
        return Stream.of(
                        replicas.ofPublication(),
                        List.of("market-data", "corporate-actions", "rebalance"),
                        replicas.ofIndexCalc(),
                        List.of("kafka", "postgres"))
                .flatMap(List::stream)
                .toList();
    }

    /** They come in bursts, and the platform recovers between those, so that each burst meets it at work. */
    void inflict(int count) {
        for (int left = count; left > 0; ) {
            PlatformClient.pause(random.nextInt(3_000));
            for (int burst = Math.min(left, 1 + random.nextInt(MOST_AT_ONCE)); burst > 0; burst--, left--) {
                String kind = draw();
                switch (kind) {
                    case FREEZE -> freeze(anyCalculating());
                    case SILENT_DATABASE -> silenceDatabase();
                    case SILENT_BROKER -> unlessOneIsHeld(this::silenceBroker);
                    case FULL_DATABASE_DISK -> fillDisk("postgres");
                    case FULL_BROKER_DISK -> fillDisk("kafka");
                    case LEAVING_REPLICA -> running(anyCalculating()).destroy();
                    default -> running(kind).destroyForcibly();
                }
                dealt.merge(kind, 1, Integer::sum);
                PlatformClient.pause(random.nextInt(1_000));
            }
            Health.awaitAllUp(platform);
        }
    }

    /** Waits while a fault keeps a process stopped. */
    void unlessOneIsHeld(Runnable fault) {
        holding.lock();
        try {
            fault.run();
        } finally {
            holding.unlock();
        }
    }

    /** How many there were of each kind. */
    Map<String, Integer> dealt() {
        return dealt;
    }

    // From a shuffled deck, so that even a short run has every kind.
    private String draw() {
        if (deck.isEmpty()) {
            List<String> kinds = new ArrayList<>(kinds());
            Collections.shuffle(kinds, random);
            deck.addAll(kinds);
        }
        return deck.remove();
    }

    private String anyCalculating() {
        return replicas.ofIndexCalc().get(random.nextInt(replicas.calculating()));
    }

    private void freeze(String replica) {
        replicas.awaitAllSharing(platform);
        unlessOneIsHeld(() -> stopUntilWithoutShards(replica));
    }

    private void stopUntilWithoutShards(String replica) {
        whileStopped(running(replica), () -> {
            RunningPlatform.await(replica + " has lost its indices", () -> Replicas.isWithoutShards(platform, replica));
            PlatformClient.pause(random.nextInt(2_000));
        });
    }

    /** Its connections stay open, and nothing on them is answered. */
    private void silenceDatabase() {
        RunningPlatform.await("market-data takes ticks", () -> sendTick() == 200);
        unlessOneIsHeld(this::stopDatabaseUntilATickIsRefused);
        RunningPlatform.await("market-data takes ticks again", () -> sendTick() == 200);
    }

    private void stopDatabaseUntilATickIsRefused() {
        ProcessHandle server = running("postgres");
        signal("STOP", server);
        List<ProcessHandle> sessions = server.descendants().toList();
        try {
            signalThoseLeft("STOP", sessions);
            // Only the sequencer answers a tick, so a reply shows that it has given up waiting.
            assertThat(sendTick())
                    .as("the reply to a tick while the database is silent")
                    .isEqualTo(503);
            assertThat(platform.send(platform.request("market-data", null, "/q/health/live"))
                            .statusCode())
                    .as("liveness, since a restart would not help")
                    .isEqualTo(200);
        } finally {
            signalThoseLeft("CONT", sessions);
            signal("CONT", server);
        }
    }

    /** Sometimes for longer than a replica's lease, and sometimes for less. */
    private void silenceBroker() {
        whileStopped(running("kafka"), () -> PlatformClient.pause(3_000 + random.nextInt(14_000)));
    }

    /** The server's writes fail, as on a full disk, until it gives up. The one that {@code up} starts next has room. */
    private void fillDisk(String name) {
        Health.awaitAllUp(platform);
        ProcessHandle server = running(name);
        RunningPlatform.await(name + " has given up", () -> {
            withDescendants(server).forEach(process -> succeeds("prlimit --fsize=0 --pid " + process.pid()));
            PlatformClient.pause(500);
            return !RunningPlatform.runs(server);
        });
    }

    static List<ProcessHandle> withDescendants(ProcessHandle process) {
        return Stream.concat(Stream.of(process), process.descendants()).toList();
    }

    /** The instrument is unknown, so the tick does not make the feed live, which would end the replay. */
    private int sendTick() {
        String tick = "{\"source\": \"faults\", \"sequence\": 1, \"instrument\": \"NOBODY\", \"price\": 1}";
        try {
            return platform.send(platform.request("market-data", "feed", "/api/v1/ticks")
                            .timeout(Duration.ofMinutes(1))
                            .header("Content-Type", "application/json")
                            .POST(HttpRequest.BodyPublishers.ofString(tick)))
                    .statusCode();
        } catch (CompletionException noReply) {
            return 0;
        }
    }

    private ProcessHandle running(String name) {
        RunningPlatform.await(name + " runs", () -> platform.findProcess(name).isPresent());
        return platform.process(name);
    }

    static void whileStopped(ProcessHandle process, Runnable meanwhile) {
        signal("STOP", process);
        try {
            meanwhile.run();
        } finally {
            signal("CONT", process);
        }
    }

    private static void signal(String name, ProcessHandle process) {
        if (!signalThoseLeft(name, List.of(process))) {
            throw new IllegalStateException("Process " + process.pid() + " did not get SIG" + name + ".");
        }
    }

    /** Says whether all of them were still there. */
    static boolean signalThoseLeft(String name, List<ProcessHandle> processes) {
        String ids =
                processes.stream().map(process -> Long.toString(process.pid())).collect(Collectors.joining(" "));
        return succeeds("kill -s " + name + " " + ids);
    }

    private static boolean succeeds(String command) {
        try {
            return new ProcessBuilder("sh", "-c", command)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
