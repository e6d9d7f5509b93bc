package org.indexwerk.servers;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs for this machine, unpacked once from the class path into the user's cache folder. */
final class PostgresBinaries {
    private static final String VERSION = "17.5.0";

    private final Path home;

    private PostgresBinaries(Path home) {
        this.home = home;
    }

    static PostgresBinaries unpacked() throws IOException {
        // Java takes the home from the list of users, where a service account has none.
        String userHome = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", userHome + "/.cache");
        Path home = Path.of(cache, "indexwerk", "postgres-" + VERSION + "-" + platform())
                .toAbsolutePath();
        if (!Files.isDirectory(home)) {
            Path staged = stagingFolder(Path.of(cache, "indexwerk"));
            unpack(staged);
            try {
                Files.move(staged, home, StandardCopyOption.ATOMIC_MOVE);
            } catch (FileSystemException e) {
                // Another process may have been quicker.
                Folders.delete(staged);
                if (!Files.isDirectory(home)) {
                    throw e;
                }
            }
        }
        return new PostgresBinaries(home);
    }

    /** PostgreSQL refuses to run as root, so there it gets a user namespace in which it is nobody. */
    List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>();
        if ("root".equals(System.getProperty("user.name")) && platform().startsWith("linux")) {
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        return command;
    }

    private static Path stagingFolder(Path cache) throws IOException {
        try {
            return Files.createTempDirectory(Files.createDirectories(cache), "unpacking");
        } catch (FileSystemException e) {
            throw new IOException(
                    "PostgreSQL cannot be unpacked into " + cache + ". Set XDG_CACHE_HOME to a writable folder.", e);
        }
    }

    private static String platform() {
        String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
        return system + (System.getProperty("os.arch").equals("aarch64") ? "-arm_64" : "-x86_64");
    }

    private static void unpack(Path target) throws IOException {
        InputStream archive = PostgresBinaries.class.getResourceAsStream("/postgres-" + platform() + ".txz");
        if (archive == null) {
            throw new IOException("There is no PostgreSQL for this machine in the build. Give --jdbc-url instead.");
        }
        try (TarArchiveInputStream files =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive)))) {
            for (TarArchiveEntry entry = files.getNextEntry(); entry != null; entry = files.getNextEntry()) {
                Path path = entry.resolveIn(target);
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(files, path);
                    Files.setPosixFilePermissions(path, Folders.OWNER_ONLY);
                }
            }
        }
    }
}
