package org.indexwerk.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Copies a PostgreSQL cluster into a backup, which so has all its databases at one instant. The packaged PostgreSQL has
 * no pg_basebackup, so this follows the manual's "Making a Base Backup Using the Low Level API".
 */
final class ClusterCopy {
    private static final String LOG = "pg_wal";
    private static final Set<String> LEFT_OUT =
            Set.of("postmaster.pid", "postmaster.opts", "pg_internal.init", "pgsql_tmp");
    private static final Set<String> LEFT_EMPTY = Set.of(
            "pg_replslot", "pg_dynshmem", "pg_notify", "pg_serial", "pg_snapshots", "pg_stat_tmp", "pg_subtrans");

    private final Path cluster;
    private final BackupWriter archive;

    ClusterCopy(Path cluster, BackupWriter archive) {
        this.cluster = cluster;
        this.archive = archive;
    }

    void whileStopped() throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (Files.exists(pidFile)
                && Files.readAllLines(pidFile).stream()
                        .limit(1)
                        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                        .anyMatch(process -> process.info().command().orElse("").endsWith("postgres"))) {
            throw new IOException("PostgreSQL still runs on " + cluster + ", without 'up'. Wait for it, or stop it.");
        }
        copy(cluster, false);
    }

    void whileRunning(int port, String password) throws IOException, SQLException {
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:postgresql://127.0.0.1:" + port + "/postgres?socketTimeout=600",
                        Postgres.USER,
                        password);
                Statement session = connection.createStatement()) {
            // The slot keeps the log from being recycled, and ends with the session.
            session.execute("SELECT pg_create_physical_replication_slot('backup_' || pg_backend_pid(), true, true)");
            String first;
            try (ResultSet start = session.executeQuery("SELECT pg_walfile_name(pg_backup_start('indexwerk', true))")) {
                start.next();
                first = start.getString(1);
            }
            copy(cluster, true);
            try (ResultSet stop =
                    session.executeQuery("SELECT pg_walfile_name(lsn), labelfile FROM pg_backup_stop(false)")) {
                stop.next();
                archive.addText(Backups.CLUSTER + "/backup_label", stop.getString(2));
                copyLog(first, stop.getString(1));
            }
            // Fails if the server was restarted meanwhile, which would have freed the log.
            session.execute("SELECT 1");
        }
    }

    private void copy(Path path, boolean running) throws IOException {
        String name = path.getFileName().toString();
        if (LEFT_OUT.contains(name)) {
            return;
        }
        try {
            if (!Files.isDirectory(path)) {
                archive.addFile(nameOf(path), path);
                return;
            }
            archive.addFolder(nameOf(path));
            if (!running || !(name.equals(LOG) || LEFT_EMPTY.contains(name))) {
                for (Path inside : list(path)) {
                    copy(inside, running);
                }
            }
        } catch (NoSuchFileException e) {
            // A running server drops files at any time, and its log says so.
            if (!running) {
                throw e;
            }
        }
    }

    private void copyLog(String first, String last) throws IOException {
        for (Path segment : list(cluster.resolve(LOG))) {
            String name = segment.getFileName().toString();
            if (name.length() == first.length() && name.compareTo(first) >= 0 && name.compareTo(last) <= 0) {
                archive.addFile(nameOf(segment), segment);
            }
        }
    }

    private String nameOf(Path path) {
        return Path.of(Backups.CLUSTER).resolve(cluster.relativize(path)).toString();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }
}
