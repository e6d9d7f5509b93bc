package org.indexwerk.platform.streams;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.indexwerk.platform.problems.Refusal;

/**
 * Entries of the {@code ticks} stream that follow each other, as one file of the archive. Unpacked, it is a line that
 * names its format. Then each entry has its number, its time in microseconds, its link, its length and its bytes.
 */
public record TickFile(List<Row> rows) {

    private static final byte[] FORMAT = "indexwerk-ticks/1\n".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADING_BYTES = 3 * Long.BYTES + Integer.BYTES;

    /** {@code link} is the statement that wrote it, by which the chain of the records knows it. */
    public record Row(Entry entry, long appendedMicros, long link) {}

    /** By its first entry, so that whoever knows one file can name the next. */
    public static String nameOf(long firstEntry) {
        return "ticks/%012d.gz".formatted(firstEntry);
    }

    public long first() {
        return rows.get(0).entry().number();
    }

    public long last() {
        return rows.get(rows.size() - 1).entry().number();
    }

    public long[] links() {
        return rows.stream().mapToLong(Row::link).toArray();
    }

    public byte[] encode() {
        ByteBuffer out = ByteBuffer.allocate(FORMAT.length
                + rows.stream()
                        .mapToInt(row -> HEADING_BYTES + row.entry().payload().length)
                        .sum());
        out.put(FORMAT);
        for (Row row : rows) {
            byte[] payload = row.entry().payload();
            out.putLong(row.entry().number()).putLong(row.appendedMicros()).putLong(row.link());
            out.putInt(payload.length).put(payload);
        }
        return out.array();
    }

    public static TickFile decode(long firstEntry, byte[] bytes) {
        List<Row> rows = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        boolean sound =
                bytes.length > FORMAT.length && Arrays.equals(bytes, 0, FORMAT.length, FORMAT, 0, FORMAT.length);
        in.position(sound ? FORMAT.length : 0);
        while (sound && in.remaining() >= HEADING_BYTES) {
            long number = in.getLong();
            long appendedMicros = in.getLong();
            long link = in.getLong();
            int length = in.getInt();
            sound = number == firstEntry + rows.size() && length >= 0 && length <= in.remaining();
            if (sound) {
                byte[] payload = new byte[length];
                in.get(payload);
                rows.add(new Row(new Entry(number, payload), appendedMicros, link));
            }
        }
        if (!sound || in.hasRemaining()) {
            throw new Refusal(
                    503,
                    "The archive's file " + nameOf(firstEntry)
                            + " is damaged, or from a later version. Put it back from a backup.");
        }
        return new TickFile(rows);
    }
}
