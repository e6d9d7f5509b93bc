package org.indexwerk.servers;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/** Backs a data folder's state up into one file, and brings it back. Either happens whole or not at all. */
public final class Backups {
    static final String CLUSTER = "postgres";
    static final String CREDENTIALS = "credentials.properties";

    private static final String USERS = "users";
    private static final String ARCHIVE = "archive";

    private Backups() {}

    /**
     * Arguments: {@code backup} or {@code restore}, the data folder, the file and, for a backup of a running server,
     * its port, with the password in {@code PGPASSWORD}. Without a port, the caller keeps servers off the folder.
     */
    public static void main(String[] arguments) {
        Path data = Path.of(arguments[1]);
        Path file = Path.of(arguments[2]);
        try {
            if (arguments[0].equals("restore")) {
                restore(file, data);
            } else {
                backUp(data, file, arguments.length > 3 ? Integer.parseInt(arguments[3]) : 0);
            }
        } catch (IOException | SQLException e) {
            System.out.println(e.getMessage());
            System.exit(1);
        }
    }

    private static void backUp(Path data, Path file, int port) throws IOException, SQLException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        // A temporary file is for its owner only, as the credentials in it must be.
        Path staged = Files.createTempFile(folder, ".backup", ".part");
        try {
            try (BackupWriter archive = new BackupWriter(staged, file.toString().endsWith(".xz"))) {
                archive.addFile(CREDENTIALS, data.resolve(CREDENTIALS));
                if (Files.exists(data.resolve(USERS))) {
                    archive.addFile(USERS, data.resolve(USERS));
                }
                ClusterCopy copy = new ClusterCopy(data.resolve(CLUSTER), archive);
                if (port == 0) {
                    copy.whileStopped();
                } else {
                    copy.whileRunning(port, Objects.requireNonNull(System.getenv("PGPASSWORD"), "PGPASSWORD"));
                }
                // After the databases, so that every file which they name is there.
                addArchive(data, archive);
            }
            flush(staged);
            Files.move(staged, file);
            flush(folder);
        } finally {
            Files.deleteIfExists(staged);
        }
    }

    private static void addArchive(Path data, BackupWriter backup) throws IOException {
        if (Files.isDirectory(data.resolve(ARCHIVE))) {
            addFolder(data.resolve(ARCHIVE), ARCHIVE, backup);
        }
    }

    /** Leaves out files that are still being written, whose names start with a dot. */
    private static void addFolder(Path folder, String name, BackupWriter backup) throws IOException {
        backup.addFolder(name);
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, "[!.]*")) {
            for (Path path : paths) {
                if (Files.isDirectory(path)) {
                    addFolder(path, name + "/" + path.getFileName(), backup);
                } else {
                    backup.addFile(name + "/" + path.getFileName(), path);
                }
            }
        }
    }

    private static void restore(Path file, Path data) throws IOException {
        Path staged = data.resolve("restoring");
        Folders.delete(staged);
        Files.createDirectory(staged, PosixFilePermissions.asFileAttribute(Folders.OWNER_ONLY));
        try {
            BackupReader.unpack(file, staged);
            if (Files.exists(staged.resolve(USERS))) {
                Files.move(staged.resolve(USERS), data.resolve(USERS), StandardCopyOption.ATOMIC_MOVE);
            }
            if (Files.exists(staged.resolve(ARCHIVE))) {
                moveMissing(staged.resolve(ARCHIVE), data.resolve(ARCHIVE));
            }
            // The cluster comes last: with it, the folder counts as taken.
            for (String name : List.of(CREDENTIALS, CLUSTER)) {
                Files.move(staged.resolve(name), data.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
            flush(data);
        } finally {
            Folders.delete(staged);
        }
    }

    /** An archive that outlived its databases may have files that the backup lacks. They stay. */
    private static void moveMissing(Path from, Path to) throws IOException {
        if (!Files.exists(to)) {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } else if (Files.isDirectory(from)) {
            try (DirectoryStream<Path> paths = Files.newDirectoryStream(from)) {
                for (Path path : paths) {
                    moveMissing(path, to.resolve(path.getFileName()));
                }
            }
        }
    }

    static void flush(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
