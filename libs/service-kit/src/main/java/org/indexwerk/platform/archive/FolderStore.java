package org.indexwerk.platform.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;

/** A folder that all replicas share. */
final class FolderStore implements FileStore {

    private final Path root;

    FolderStore(Path root) {
        this.root = root.toAbsolutePath();
    }

    @Override
    public void put(String name, byte[] content) throws IOException {
        Path file = root.resolve(name);
        Path folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
        // A temporary file is for its owner only, as the levels of private indices must be.
        Path staged = Files.createTempFile(folder, ".", ".part");
        try {
            Files.write(staged, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(staged, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(staged);
        }
        // The database is about to drop its copy, so the file's name must survive a power cut too.
        for (Path each = folder; each != null && each.startsWith(root); each = each.getParent()) {
            try (FileChannel channel = FileChannel.open(each)) {
                channel.force(true);
            }
        }
    }

    @Override
    public Optional<byte[]> get(String name) throws IOException {
        return get(name, 0, Integer.MAX_VALUE);
    }

    @Override
    public Optional<byte[]> get(String name, long offset, int length) throws IOException {
        try (InputStream in = Files.newInputStream(root.resolve(name))) {
            in.skipNBytes(offset);
            return Optional.of(in.readNBytes(length));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }
}
