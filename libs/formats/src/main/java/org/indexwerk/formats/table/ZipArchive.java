package org.indexwerk.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.ChecksumInputStream;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** A zip file in memory. Commons Compress reads its directory, which the JDK can do only for a file on disk. */
final class ZipArchive {
    private static final int HEAP_BYTES_AN_ENTRY = 1000;

    private final byte[] content;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    ZipArchive(byte[] content) throws ZipException {
        this.content = content;
        Heap.reserve(HEAP_BYTES_AN_ENTRY * mostEntries(content));
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                entries.put(entry.getName().replace('\\', '/'), entry);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new ZipException("its zip directory is broken");
        }
    }

    /** The library builds all entries at once, so their signatures are counted first to see whether they would fit. */
    private static long mostEntries(byte[] content) {
        long count = 0;
        for (int at = 3; at < content.length; at++) {
            count += content[at] == 2 && content[at - 1] == 1 && content[at - 2] == 'K' ? 1 : 0;
        }
        return count;
    }

    Set<String> names() {
        return entries.keySet();
    }

    /** The entry's content. Reading it to its end checks its checksum. */
    InputStream open(String name) throws IOException {
        ZipArchiveEntry entry = entries.get(name);
        if (entry == null) {
            throw new ZipException("the part " + name + " is missing");
        }
        boolean stored = entry.getMethod() == ZipArchiveEntry.STORED;
        if (entry.getGeneralPurposeBit().usesEncryption()
                || !(stored || entry.getMethod() == ZipArchiveEntry.DEFLATED)) {
            throw new Refusal(0, "The zip file has a password, or an unusual compression. Unpack it.");
        }
        if (entry.getSize() > Limits.UNPACKED_BYTES) {
            throw Streams.tooLargeUnpacked();
        }
        // ZipFile.getInputStream refers to the optional libraries for xz and zstd, without which no native image links.
        long start = entry.getDataOffset();
        if (start < 0 || entry.getCompressedSize() > content.length - start) {
            throw new ZipException("the part " + name + " is cut short");
        }
        InputStream packed = new ByteArrayInputStream(content, (int) start, (int) entry.getCompressedSize());
        return Streams.withinUnpackedLimit(ChecksumInputStream.builder()
                .setInputStream(stored ? packed : inflated(packed))
                .setChecksum(new CRC32())
                .setExpectedChecksumValue(entry.getCrc())
                .get());
    }

    private static InputStream inflated(InputStream packed) {
        return new InflaterInputStream(packed, new Inflater(true), 1 << 14) {
            @Override
            public void close() {
                inf.end();
            }
        };
    }
}
