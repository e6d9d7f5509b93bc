package org.indexwerk.marketdata.collectors;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.platform.outbound.SftpFolder;

/** A folder of this machine, below one of the permitted roots. Links may not lead out of those. */
final class FolderFeed implements Feed {
    static final String SETTING = "indexwerk.collectors.roots";

    private final Path folder;
    private final List<Path> roots;
    private final Plan plan;
    private Optional<File> settings = Optional.empty();

    FolderFeed(Plan plan, List<Path> roots) throws IOException {
        this.folder = permitted(Path.of(plan.place()), roots);
        this.roots = roots;
        this.plan = plan;
    }

    /** The folder's real path. Of one outside the roots, it does not even tell whether it exists. */
    static Path permitted(Path folder, List<Path> roots) throws IOException {
        boolean named = roots.stream().anyMatch(folder.normalize()::startsWith);
        if (named && !Files.isDirectory(folder)) {
            throw new IOException("market-data finds no folder " + folder + ". Create or mount it.");
        }
        if (!named || !liesBelow(folder.toRealPath(), roots)) {
            throw new IOException(folder + " lies below none of the folders in " + SETTING
                    + ". Give the absolute path of one that does, or add it there.");
        }
        return folder.toRealPath();
    }

    private static boolean liesBelow(Path real, List<Path> roots) throws IOException {
        for (Path root : roots) {
            if (Files.isDirectory(root) && real.startsWith(root.toRealPath())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public List<File> list() throws IOException {
        List<SftpFolder.Entry> entries = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
            for (Path path : paths) {
                entryAt(path).ifPresent(entries::add);
                if (entries.size() > Limits.FILES) {
                    throw new IOException(
                            "The folder has more than " + Limits.FILES + " files. Move the old ones away.");
                }
            }
        } catch (AccessDeniedException e) {
            throw new IOException("market-data may not read the folder. Give its user the right to.", e);
        }
        Listing listing = Listing.of(entries, plan);
        settings = listing.settings();
        return listing.files();
    }

    private static Optional<SftpFolder.Entry> entryAt(Path path) throws IOException {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.isRegularFile()
                    ? Optional.of(new SftpFolder.Entry(
                            path.getFileName().toString(),
                            file.size(),
                            file.lastModifiedTime().toInstant()))
                    : Optional.empty();
        } catch (NoSuchFileException renamedMeanwhile) {
            return Optional.empty();
        }
    }

    @Override
    public byte[] read(File file) throws IOException {
        Path real = folder.resolve(file.name()).toRealPath();
        if (!liesBelow(real, roots)) {
            throw new AccessDeniedException(file.name());
        }
        try (InputStream content = Files.newInputStream(real)) {
            return content.readNBytes((int) file.bytes() + 1);
        }
    }

    @Override
    public Optional<File> settings() {
        return settings;
    }

    @Override
    public void close() {}
}
