package org.indexwerk.servers;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A real PostgreSQL on loopback, with a password. Its durability is PostgreSQL's own: every commit is flushed. */
public final class Postgres {
    public static final String USER = "indexwerk";

    private static final String SETTINGS = """

            listen_addresses = '127.0.0.1'
            unix_socket_directories = ''
            fsync = on
            synchronous_commit = on
            max_connections = 300
            max_wal_size = 512MB
            dynamic_shared_memory_type = mmap
            jit = off
            log_checkpoints = off
            timezone = 'UTC'
            """;

    private final PostgresBinaries binaries;
    private final Path folder;

    private Postgres(PostgresBinaries binaries, Path folder) {
        this.binaries = binaries;
        this.folder = folder;
    }

    /**
     * Prepares a cluster, and prints the command that runs it, a word a line. Arguments: the data folder, the port and
     * the names of the databases. The password is in the environment, as {@code PGPASSWORD}.
     */
    public static void main(String[] arguments) throws InterruptedException {
        try {
            String password = Objects.requireNonNull(System.getenv("PGPASSWORD"), "PGPASSWORD");
            List<String> databases = List.of(arguments).subList(2, arguments.length);
            prepare(Path.of(arguments[0]), password, databases)
                    .command(Integer.parseInt(arguments[1]))
                    .forEach(System.out::println);
        } catch (IOException e) {
            System.out.println(e.getMessage());
            System.exit(1);
        }
    }

    /** Creates a cluster with these databases in {@code folder}, whole or not at all, unless one is there. */
    public static Postgres prepare(Path folder, String password, List<String> databases)
            throws IOException, InterruptedException {
        Postgres postgres = new Postgres(PostgresBinaries.unpacked(), folder.toAbsolutePath());
        if (!Files.exists(folder)) {
            postgres.create(password, databases);
        }
        return postgres;
    }

    /** Runs the server in the foreground. SIGINT stops it. */
    public List<String> command(int port) {
        return binaries.command("postgres", "-D", folder.toString(), "-p", Integer.toString(port));
    }

    /** Starts the server as a child that cannot outlive this JVM. Closing its standard input stops it. */
    public Process start(int port, Path log, String... options) throws IOException {
        String leash;
        try (InputStream script = Objects.requireNonNull(Postgres.class.getResourceAsStream("/leash.sh"))) {
            leash = new String(script.readAllBytes(), StandardCharsets.UTF_8);
        }
        List<String> command = new ArrayList<>(List.of("sh", "-c", leash, "postgres", "INT"));
        command.addAll(command(port));
        command.addAll(List.of(options));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    private void create(String password, List<String> databases) throws IOException, InterruptedException {
        Path staged = folder.resolveSibling(folder.getFileName() + ".new");
        Folders.delete(staged);
        String data = Files.createDirectories(staged).toString();
        run("", "initdb", "-D", data, "-U", USER, "-E", "UTF8", "--locale=C", "--auth=reject", "--no-sync");
        Files.writeString(staged.resolve("postgresql.conf"), SETTINGS, StandardOpenOption.APPEND);
        Files.writeString(staged.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
        StringBuilder commands =
                new StringBuilder("ALTER ROLE " + USER + " PASSWORD '" + password.replace("'", "''") + "'\n");
        databases.forEach(
                name -> commands.append("CREATE DATABASE ").append(name).append('\n'));
        run(commands.toString(), "postgres", "--single", "-D", data, "-c", "exit_on_error=on", "postgres");
        run("", "initdb", "-D", data, "--sync-only");
        Files.move(staged, folder, StandardCopyOption.ATOMIC_MOVE);
    }

    private void run(String input, String program, String... arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(binaries.command(program, arguments))
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("PostgreSQL could not be prepared in " + folder + ":\n" + output.strip()
                    + (output.startsWith("unshare") ? "\nIt does not run as root here. Run as another user." : ""));
        }
    }
}
