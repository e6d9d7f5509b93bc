package org.indexwerk.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/**
 * A zip file in memory. The JDK reads a zip's directory only from a file on disk, and its stream reader fails on
 * workbooks that were written as a stream.
 */
final class ZipArchive {
    private static final int END_OF_DIRECTORY = 0x06054b50;
    private static final int DIRECTORY_ENTRY = 0x02014b50;
    private static final int STORED = 0;
    private static final int DEFLATED = 8;

    private final ByteBuffer bytes;
    private final Map<String, Integer> entryOffsets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    ZipArchive(byte[] content) throws ZipException {
        bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        int end = content.length - 22;
        while (end >= 0 && bytes.getInt(end) != END_OF_DIRECTORY) {
            end--;
        }
        try {
            int at = bytes.getInt(within(end) + 16);
            for (int left = unsigned(end + 10); left > 0; left--) {
                if (bytes.getInt(at) != DIRECTORY_ENTRY) {
                    throw damaged();
                }
                String name = new String(content, at + 46, unsigned(at + 28), StandardCharsets.UTF_8);
                entryOffsets.put(name.replace('\\', '/'), at);
                at += 46 + unsigned(at + 28) + unsigned(at + 30) + unsigned(at + 32);
            }
        } catch (IndexOutOfBoundsException e) {
            throw damaged();
        }
    }

    Set<String> names() {
        return entryOffsets.keySet();
    }

    /** The entry's content. Reading it to its end checks its checksum. */
    InputStream open(String name) throws ZipException {
        Integer entry = entryOffsets.get(name);
        if (entry == null) {
            throw new ZipException("the part " + name + " is missing");
        }
        int method = unsigned(entry + 10);
        if ((unsigned(entry + 8) & 1) != 0 || (method != STORED && method != DEFLATED)) {
            throw new Refusal(0, "The zip file has a password, or an unusual compression. Unpack it.");
        }
        int unpackedBytes = bytes.getInt(entry + 24);
        if (unpackedBytes != -1 && Integer.toUnsignedLong(unpackedBytes) > Limits.UNPACKED_BYTES) {
            throw Streams.tooLargeUnpacked();
        }
        int header = within(bytes.getInt(entry + 42));
        int start = within(within(header + 29) + 1 + unsigned(header + 26) + unsigned(header + 28));
        int length = method == STORED ? within(unpackedBytes) : bytes.limit() - start;
        InputStream packed = new ByteArrayInputStream(bytes.array(), start, length);
        return Streams.Bounded.unpacking(
                checked(method == STORED ? packed : inflated(packed), bytes.getInt(entry + 16)));
    }

    private static InputStream inflated(InputStream packed) {
        return new InflaterInputStream(packed, new Inflater(true), 1 << 14) {
            @Override
            public void close() {
                inf.end();
            }
        };
    }

    private static InputStream checked(InputStream content, int checksum) {
        return new CheckedInputStream(content, new CRC32()) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                int count = super.read(target, offset, length);
                if (count < 0 && (int) getChecksum().getValue() != checksum) {
                    throw new ZipException("its checksum is wrong");
                }
                return count;
            }
        };
    }

    private int within(int offset) throws ZipException {
        if (offset < 0 || offset >= bytes.limit()) {
            throw damaged();
        }
        return offset;
    }

    private int unsigned(int offset) {
        return Short.toUnsignedInt(bytes.getShort(offset));
    }

    private static ZipException damaged() {
        return new ZipException("its zip directory is broken");
    }
}
