package org.indexwerk.servers;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZ;
import org.tukaani.xz.XZIOException;
import org.tukaani.xz.XZInputStream;

/** Unpacks what {@link BackupWriter} wrote, and refuses all else. */
final class BackupReader {
    private BackupReader() {}

    static void unpack(Path file, Path folder) throws IOException {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = decompressed(raw)) {
            TarArchiveInputStream tar = new TarArchiveInputStream(in);
            checkFormat(file, tar);
            List<Path> written = new ArrayList<>();
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                written.add(write(entry, tar, folder));
            }
            // The checksum stands at the very end.
            in.transferTo(OutputStream.nullOutputStream());
            if (!Files.exists(folder.resolve(Backups.CREDENTIALS))
                    || !Files.exists(folder.resolve(Backups.CLUSTER + "/global/pg_control"))) {
                throw new EOFException();
            }
            for (Path path : written) {
                Backups.flush(path);
            }
        } catch (EOFException | ZipException | XZIOException e) {
            throw new IOException(file + " is damaged, cut short, or no backup. Use another copy of it.", e);
        }
    }

    private static InputStream decompressed(InputStream raw) throws IOException {
        raw.mark(1);
        boolean xz = (byte) raw.read() == XZ.HEADER_MAGIC[0];
        raw.reset();
        return new BufferedInputStream(xz ? new XZInputStream(raw) : new GZIPInputStream(raw));
    }

    private static void checkFormat(Path file, TarArchiveInputStream tar) throws IOException {
        TarArchiveEntry first = tar.getNextEntry();
        if (first == null || !first.getName().equals(BackupWriter.MANIFEST)) {
            throw new IOException(file + " is no backup. Give a file that 'indexwerk backup' wrote.");
        }
        if (!new String(tar.readNBytes(100), StandardCharsets.UTF_8).equals(BackupWriter.FORMAT)) {
            throw new IOException(file + " is from a later version of Indexwerk. Restore it with that one.");
        }
    }

    private static Path write(TarArchiveEntry entry, InputStream content, Path folder) throws IOException {
        Path path = folder.resolve(entry.getName()).normalize();
        if (!path.startsWith(folder)) {
            throw new ZipException("A path leads out of the folder.");
        }
        if (entry.isDirectory()) {
            return Files.createDirectories(path, PosixFilePermissions.asFileAttribute(Folders.OWNER_ONLY));
        }
        Files.copy(content, path);
        return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    }
}
