package org.indexwerk.formats.results;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Files of one folder that get their names only when all of them are complete. Until {@link #commit}, the folder's
 * earlier files are untouched, so a run that fails or is interrupted leaves nothing half-written under a real name.
 */
public final class StagedFiles implements Closeable {
    private record Staged(Path draft, Path target, Closeable writer) {}

    private final Path folder;
    private final List<Staged> files = new ArrayList<>();
    private final List<Path> outdated = new ArrayList<>();

    /** Makes the folder if it is missing. */
    public StagedFiles(Path folder) throws IOException {
        // createDirectories refuses a link to a folder.
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    /** A writer of UTF-8 for the file {@code name}. */
    public Writer create(String name) throws IOException {
        return stage(
                name, draft -> Files.newBufferedWriter(draft, StandardCharsets.UTF_8, StandardOpenOption.CREATE_NEW));
    }

    /** Writes the table as the file of its name in that format. */
    public void write(ResultTable table, TableFormat format) throws IOException {
        format.write(
                table,
                stage(
                        table.name() + "." + format.ending(),
                        draft ->
                                new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW))));
    }

    /** For a file that is written in large pieces. */
    OutputStream createUnbuffered(String name) throws IOException {
        return stage(name, draft -> Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
    }

    private interface Opener<T> {
        T open(Path draft) throws IOException;
    }

    private <T extends Closeable> T stage(String name, Opener<T> opener) throws IOException {
        Path target = folder.resolve(name);
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "a folder of that name is in the way. Move it.");
        }
        Path draft = folder.resolve("." + name + "." + Long.toHexString(new Random().nextLong()) + ".part");
        // Ctrl-C and SIGTERM skip close().
        draft.toFile().deleteOnExit();
        T writer = opener.open(draft);
        files.add(new Staged(draft, target, writer));
        return writer;
    }

    /** An earlier file of that name goes with the commit, so that it is not taken for one of these. */
    public void remove(String name) {
        outdated.add(folder.resolve(name));
    }

    /** Gives every file its name, in place of any earlier file. */
    public void commit() throws IOException {
        for (Staged file : files) {
            file.writer().close();
        }
        for (Path file : outdated) {
            if (Files.isRegularFile(file)) {
                Files.delete(file);
            }
        }
        for (Staged file : files) {
            Files.move(file.draft(), file.target(), StandardCopyOption.ATOMIC_MOVE);
        }
        files.clear();
    }

    /** Discards what was not committed. */
    @Override
    public void close() throws IOException {
        for (Staged file : files) {
            Files.deleteIfExists(file.draft());
        }
        for (Staged file : files) {
            file.writer().close();
        }
    }
}
