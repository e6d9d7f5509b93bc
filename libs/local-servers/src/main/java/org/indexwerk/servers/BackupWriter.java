package org.indexwerk.servers;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writes a backup: a compressed tar file, whose first entry names its format. */
final class BackupWriter implements Closeable {
    static final String MANIFEST = "indexwerk-backup";
    static final String FORMAT = "format 1, PostgreSQL 17\n";

    private static final int BUFFER_BYTES = 1 << 16;

    private final TarArchiveOutputStream tar;
    private final byte[] buffer = new byte[BUFFER_BYTES];

    BackupWriter(Path file, boolean xz) throws IOException {
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES);
        OutputStream compressed = xz ? new XZOutputStream(out, new LZMA2Options()) : new GZIPOutputStream(out);
        tar = new TarArchiveOutputStream(new BufferedOutputStream(compressed, BUFFER_BYTES));
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        addText(MANIFEST, FORMAT);
    }

    void addFolder(String name) throws IOException {
        begin(name + "/", 0, 0b111_000_000);
        tar.closeArchiveEntry();
    }

    void addText(String name, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        begin(name, bytes.length, 0b110_000_000);
        tar.write(bytes);
        tar.closeArchiveEntry();
    }

    /** A file that shrinks meanwhile is filled with zeros. PostgreSQL's log repeats the shrinking on a restore. */
    void addFile(String name, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file);
                InputStream in = Channels.newInputStream(channel)) {
            long size = channel.size();
            begin(name, size, 0b110_000_000);
            for (long left = size; left > 0; left -= buffer.length) {
                int wanted = (int) Math.min(left, buffer.length);
                Arrays.fill(buffer, in.readNBytes(buffer, 0, wanted), wanted, (byte) 0);
                tar.write(buffer, 0, wanted);
            }
            tar.closeArchiveEntry();
        }
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }

    private void begin(String name, long size, int permissions) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(size);
        entry.setMode(permissions);
        tar.putArchiveEntry(entry);
    }
}
