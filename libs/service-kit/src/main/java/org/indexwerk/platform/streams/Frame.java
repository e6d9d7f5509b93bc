package org.indexwerk.platform.streams;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * One Kafka record of a stream: part {@code part} (from 1) of the {@code parts} of entry {@code number}. A heartbeat is
 * part 0 of 0, and names the newest entry sent.
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes go to and from Kafka as they are.
record Frame(long number, int part, int parts, byte[] bytes) {
    static final int PART_BYTES = 512 << 10;
    static final int MAX_ENTRY_BYTES = 512 << 20;
    private static final long VERSION = 1;

    Frame {
        boolean heartbeat = number >= 0 && part == 0 && parts == 0;
        if (!heartbeat && (number < 1 || part < 1 || part > parts || parts > MAX_ENTRY_BYTES / PART_BYTES)) {
            throw new IllegalArgumentException("There is no part " + part + " of " + parts + " of entry " + number);
        }
    }

    static Frame heartbeat(long newestSent) {
        return new Frame(newestSent, 0, 0, new byte[0]);
    }

    static int partsOf(Entry entry) {
        return Math.max(1, (entry.payload().length + PART_BYTES - 1) / PART_BYTES);
    }

    static Frame of(Entry entry, int part) {
        byte[] payload = entry.payload();
        int from = (part - 1) * PART_BYTES;
        byte[] bytes = Arrays.copyOfRange(payload, from, Math.min(payload.length, from + PART_BYTES));
        return new Frame(entry.number(), part, partsOf(entry), bytes);
    }

    /** Throws {@link IllegalArgumentException}, saying why, if the record is no frame. */
    static Frame read(Headers headers, byte @Nullable [] value) {
        if (number(headers, "version") != VERSION) {
            throw new IllegalArgumentException("The version is not " + VERSION);
        }
        byte[] bytes = value == null ? new byte[0] : value;
        if (number(headers, "crc32") != checksum(bytes)) {
            throw new IllegalArgumentException("The value does not match the header crc32");
        }
        return new Frame(number(headers, "number"), count(headers, "part"), count(headers, "parts"), bytes);
    }

    boolean isHeartbeat() {
        return parts == 0;
    }

    Headers headers() {
        return new RecordHeaders()
                .add("version", text(VERSION))
                .add("number", text(number))
                .add("part", text(part))
                .add("parts", text(parts))
                .add("crc32", text(checksum(bytes)));
    }

    /** For a record of the {@code levels} stream, whose entries are numbered by shard. */
    Headers headers(int shard) {
        return headers().add("shard", text(shard));
    }

    static int shardOf(Headers headers) {
        int shard = count(headers, "shard");
        if (shard < 0 || shard >= ShardEntry.SHARDS) {
            throw new IllegalArgumentException("There is no shard " + shard);
        }
        return shard;
    }

    private static long checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    private static byte[] text(long number) {
        return Long.toString(number).getBytes(StandardCharsets.US_ASCII);
    }

    private static int count(Headers headers, String name) {
        return (int) Math.max(-1, Math.min(number(headers, name), Integer.MAX_VALUE));
    }

    private static long number(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        if (header == null || header.value() == null) {
            throw new IllegalArgumentException("The header " + name + " is missing");
        }
        try {
            return Long.parseLong(new String(header.value(), StandardCharsets.US_ASCII));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("The header " + name + " is no number", e);
        }
    }
}
