package org.indexwerk.contracts.facts;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what {@link WireWriter} wrote. Anything else ends in an {@link IllegalArgumentException}. */
final class WireReader {
    private final byte[] bytes;
    private final int end;
    private int position;

    private WireReader(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.position = start;
        this.end = end;
    }

    /** Reads a whole message, which starts with its type and version. */
    static <T> T message(byte[] bytes, String type, Function<WireReader, T> read) {
        WireReader in = new WireReader(bytes, 0, bytes.length);
        try {
            if (!in.text().equals(type)) {
                throw new IllegalArgumentException("it is of another type or version");
            }
            return read.apply(in);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("This is no readable " + type + " message: " + e.getMessage(), e);
        }
    }

    static boolean isOfType(byte[] bytes, String type) {
        byte[] start = new WireWriter().text(type).toBytes();
        return bytes.length >= start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    boolean hasMore() {
        return position < end;
    }

    long unsigned() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE && position < end; shift += 7) {
            byte next = bytes[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw cutOff();
    }

    long signed() {
        return unzigzag(unsigned());
    }

    boolean flag() {
        return unsigned() != 0;
    }

    /** A number of bytes or items. Each takes a byte at least, so a damaged count cannot ask for all memory. */
    int count() {
        long count = unsigned();
        if (count < 0 || count > end - position) {
            throw cutOff();
        }
        return (int) count;
    }

    double number() {
        long packed = unsigned();
        int decimals = (int) (packed & 15);
        if (decimals < WireWriter.POWERS_OF_TEN.length) {
            return unzigzag(packed >>> 4) / WireWriter.POWERS_OF_TEN[decimals];
        }
        if (end - position < Long.BYTES) {
            throw cutOff();
        }
        position += Long.BYTES;
        return ByteBuffer.wrap(bytes).getDouble(position - Long.BYTES);
    }

    double[] numbers(int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = number();
        }
        return values;
    }

    String text() {
        int length = count();
        position += length;
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    @Nullable
    String optionalText() {
        return flag() ? text() : null;
    }

    LocalDate date() {
        return LocalDate.ofEpochDay(signed());
    }

    @Nullable
    LocalDate optionalDate() {
        return flag() ? date() : null;
    }

    Instant instant() {
        return Instant.ofEpochSecond(signed(), unsigned());
    }

    long[] stamps(int count) {
        long unit = unsigned();
        long[] nanos = new long[count];
        long stamp = 0;
        for (int i = 0; i < count; i++) {
            stamp += signed();
            nanos[i] = stamp * unit;
        }
        return nanos;
    }

    <T> List<T> list(Function<WireReader, T> read) {
        int count = count();
        List<T> items = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            items.add(read.apply(this));
        }
        return items;
    }

    <T> Map<String, T> byName(Function<WireReader, T> read) {
        Map<String, T> items = new TreeMap<>();
        for (int i = count(); i > 0; i--) {
            items.put(text(), read.apply(this));
        }
        return items;
    }

    /** The content of a section, whose tag has been read. */
    WireReader section() {
        int length = count();
        position += length;
        return new WireReader(bytes, position - length, position);
    }

    private static long unzigzag(long value) {
        return value >>> 1 ^ -(value & 1);
    }

    private static IllegalArgumentException cutOff() {
        return new IllegalArgumentException("it ends too early");
    }
}
