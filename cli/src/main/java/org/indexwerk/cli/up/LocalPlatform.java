package org.indexwerk.cli.up;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.Service;

/** Kafka, PostgreSQL and the services as children of this process, until it is interrupted. */
final class LocalPlatform {
    private static final Duration STOPPED_WITHIN = Duration.ofSeconds(12);
    private static final long POLL_MILLIS = 200;

    private final UpOptions options;
    private final Layout ports;
    private final DataFolder folder;
    private final PrintWriter err;
    private final List<Child> children = new ArrayList<>();
    private final CountDownLatch interrupted = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);

    LocalPlatform(UpOptions options, String defaultFolder, PrintWriter err) {
        options.check();
        this.options = options;
        this.err = err;
        ports = new Layout(options.port);
        folder = new DataFolder(Objects.requireNonNullElse(options.data, Path.of(defaultFolder)));
    }

    DataFolder folder() {
        return folder;
    }

    String url() {
        return Layout.url(ports.base());
    }

    boolean isStopping() {
        return interrupted.getCount() == 0;
    }

    /** Returns once all has stopped. {@code whenReady} must not block: nothing is supervised meanwhile. */
    void run(Runnable whenReady) throws IOException, InterruptedException {
        Executables executables = executables();
        Claim claim = Claim.take(folder, ports.base(), neededPorts());
        try (claim) {
            Runtime.getRuntime().addShutdownHook(new Thread(this::stopOnSignal));
            try {
                err.println("Starting the platform on " + folder.path() + " ...");
                startAll(executables);
                if (awaitReady()) {
                    whenReady.run();
                }
                while (goesOn()) {
                    superviseAll();
                }
            } finally {
                stopAll(false);
                stopAll(true);
            }
        } finally {
            stopped.countDown();
        }
    }

    /** Makes {@link #run} stop everything and return. */
    void stop() {
        interrupted.countDown();
    }

    private Executables executables() throws IOException {
        if (options.nativeFolder == null) {
            return Executables.NONE;
        }
        Executables executables = Executables.in(options.nativeFolder);
        if (!executables.missing().isEmpty()) {
            err.println("Note: These have no executable in " + options.nativeFolder + ", and run on the JVM: "
                    + String.join(", ", executables.missing()) + ".");
        }
        return executables;
    }

    private SortedMap<Integer, String> neededPorts() {
        SortedMap<Integer, String> needed = new TreeMap<>(Map.of(ports.fix(), "FIX"));
        for (Service service : Service.values()) {
            needed.put(ports.of(service), service.id());
        }
        if (options.jdbcUrl == null) {
            needed.put(ports.postgres(), "PostgreSQL");
        }
        if (options.kafka == null) {
            needed.put(ports.kafka(), "Kafka");
            needed.put(ports.kafkaController(), "Kafka's controller");
        }
        if (options.calcReplicas > 1) {
            needed.put(ports.secondReplica(), "index-calc-2");
        }
        return needed;
    }

    // The services wait for their servers, so all start side by side.
    private void startAll(Executables executables) throws IOException, InterruptedException {
        Programs programs = new Programs(options, ports, folder, executables);
        List<Program> services = programs.services();
        String leash = Installation.current().leash();
        if (options.kafka == null) {
            children.add(new Child(programs.kafka(), folder, leash));
        }
        if (options.jdbcUrl == null) {
            children.add(new Child(programs.postgres(), folder, leash));
        }
        for (Program service : services) {
            children.add(new Child(service, folder, leash));
        }
    }

    private boolean awaitReady() throws IOException, InterruptedException {
        long beganNanos = System.nanoTime();
        StartUp startUp = new StartUp(children, err::println);
        while (goesOn()) {
            superviseAll();
            if (startUp.isComplete(Duration.ofNanos(System.nanoTime() - beganNanos))) {
                return true;
            }
        }
        return false;
    }

    private boolean goesOn() throws InterruptedException {
        return !interrupted.await(POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void superviseAll() {
        for (Child child : children) {
            try {
                child.supervise(err::println);
            } catch (IOException e) {
                throw new CommandException(
                        "The platform is stopped, because " + child.program().name() + " cannot be run on "
                                + folder.path() + ": " + e.getMessage()
                                + ". Put that right, and start it again. What it acknowledged is kept.",
                        e);
            }
        }
    }

    private void stopAll(boolean servers) throws IOException, InterruptedException {
        List<ProcessHandle> processes = new ArrayList<>();
        for (Child child : children) {
            if (child.program().server() == servers) {
                processes.addAll(child.stop());
            }
        }
        long deadline = System.nanoTime() + STOPPED_WITHIN.toNanos();
        while (processes.stream().anyMatch(LocalPlatform::runs) && System.nanoTime() - deadline < 0) {
            Thread.sleep(20);
        }
        processes.forEach(ProcessHandle::destroyForcibly);
    }

    // Java counts a process as alive that has ended and is not reaped yet. Such a one has no command any more.
    private static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    private void stopOnSignal() {
        if (stopped.getCount() == 0) {
            return;
        }
        err.println("Stopping ...");
        stop();
        try {
            stopped.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Being interrupted is how this command ends well; Java would report the signal.
        Runtime.getRuntime().halt(ExitStatus.SUCCESS);
    }
}
