package org.indexwerk.cli.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.OptionalLong;
import org.indexwerk.cli.CommandException;

/** Where a platform on this machine keeps its state, and where the other commands find it. */
public record DataFolder(Path path) {
    public static final String DEFAULT = ".indexwerk";

    /** Apart from the default, because the demo's made-up prices use the ids of real instruments. */
    public static final String DEMO = ".indexwerk/demo";

    public DataFolder {
        path = path.toAbsolutePath().normalize();
    }

    /** What is true only while the platform runs: process ids, the port and the lock. */
    public Path run() {
        return path.resolve("run");
    }

    public Path pidFile(String process) {
        return run().resolve(process + ".pid");
    }

    public Path portFile() {
        return run().resolve("port");
    }

    public Path logFile(String process) {
        return path.resolve("logs").resolve(process + ".log");
    }

    public Path cluster() {
        return path.resolve("postgres");
    }

    public Path archive() {
        return path.resolve("archive");
    }

    public Path kafka() {
        return path.resolve("kafka");
    }

    public Path credentialsFile() {
        return path.resolve("credentials.properties");
    }

    public Credentials credentials() throws IOException {
        return Credentials.read(credentialsFile());
    }

    /** Makes the credentials if this is the first start. */
    public Credentials ensureCredentials() throws IOException {
        if (!Files.exists(credentialsFile())) {
            if (Files.exists(cluster())) {
                throw new CommandException(credentialsFile()
                        + " is missing, and the database's password with it. Restore it, or use another --data.");
            }
            Credentials.create(credentialsFile());
        }
        Credentials.addNewerSecrets(credentialsFile());
        return credentials();
    }

    /** The named people, with their tokens' hashes. */
    public Path usersFile() {
        return path.resolve("users");
    }

    /** Replaces a file in one step, with one that only its owner can read. */
    static void writePrivately(Path file, String text) throws IOException {
        // A temporary file is readable by its owner only, from the start.
        Path staged = Files.createTempFile(file.getParent(), String.valueOf(file.getFileName()), ".new");
        Files.writeString(staged, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(staged, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** The base port of the platform that runs on this folder, if one does. */
    public OptionalLong runningPort() throws IOException {
        return process("up").isPresent() ? number(portFile()) : OptionalLong.empty();
    }

    /** The living process that a pid file names. */
    public Optional<ProcessHandle> process(String name) throws IOException {
        OptionalLong pid = number(pidFile(name));
        return pid.isPresent() ? ProcessHandle.of(pid.getAsLong()) : Optional.empty();
    }

    private static OptionalLong number(Path file) throws IOException {
        try {
            return OptionalLong.of(Long.parseLong(Files.readString(file).strip()));
        } catch (NoSuchFileException | NumberFormatException e) {
            return OptionalLong.empty();
        }
    }
}
