package org.indexwerk.contracts.facts;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Writes the primitives of the binary messages. {@link WireReader} reads them back. */
final class WireWriter {
    static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    static final int RAW_DOUBLE = 15;

    private byte[] bytes = new byte[256];
    private int size;

    /** Seven bits a byte, the lowest first. */
    WireWriter unsigned(long value) {
        reserve(10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    WireWriter signed(long value) {
        return unsigned(zigzag(value));
    }

    WireWriter flag(boolean value) {
        return unsigned(value ? 1 : 0);
    }

    /** As digits and a count of decimals where that gives the same double back, as it does for quoted prices. */
    WireWriter number(double value) {
        long bits = Double.doubleToRawLongBits(value);
        for (int decimals = 0; decimals < POWERS_OF_TEN.length; decimals++) {
            long digits = Math.round(value * POWERS_OF_TEN[decimals]);
            if (digits > 1L << 50 || digits < -(1L << 50)) {
                break;
            }
            if (Double.doubleToRawLongBits(digits / POWERS_OF_TEN[decimals]) == bits) {
                return unsigned(zigzag(digits) << 4 | decimals);
            }
        }
        unsigned(RAW_DOUBLE);
        reserve(Long.BYTES);
        ByteBuffer.wrap(bytes).putLong(size, bits);
        size += Long.BYTES;
        return this;
    }

    WireWriter text(String value) {
        return block(value.getBytes(StandardCharsets.UTF_8));
    }

    WireWriter optionalText(@Nullable String value) {
        return value == null ? flag(false) : flag(true).text(value);
    }

    WireWriter date(LocalDate value) {
        return signed(value.toEpochDay());
    }

    WireWriter optionalDate(@Nullable LocalDate value) {
        return value == null ? flag(false) : flag(true).date(value);
    }

    WireWriter instant(Instant value) {
        return signed(value.getEpochSecond()).unsigned(value.getNano());
    }

    /** Ascending stamps as differences, in the coarsest power of ten that divides them all. */
    WireWriter stamps(int count, IntToLongFunction nanosAt) {
        long unit = 1_000_000_000L;
        for (int i = 0; i < count; i++) {
            while (nanosAt.applyAsLong(i) % unit != 0) {
                unit /= 10;
            }
        }
        unsigned(unit);
        long previous = 0;
        for (int i = 0; i < count; i++) {
            long stamp = nanosAt.applyAsLong(i) / unit;
            signed(stamp - previous);
            previous = stamp;
        }
        return this;
    }

    <T> WireWriter each(Collection<T> items, BiConsumer<WireWriter, T> write) {
        unsigned(items.size());
        items.forEach(item -> write.accept(this, item));
        return this;
    }

    /** A tag and a length before the content, so that an older reader can step over a kind that it does not know. */
    WireWriter section(int tag, Consumer<WireWriter> write) {
        WireWriter content = new WireWriter();
        write.accept(content);
        return unsigned(tag).append(content.bytes, content.size);
    }

    WireWriter block(byte[] content) {
        return append(content, content.length);
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private WireWriter append(byte[] content, int length) {
        unsigned(length);
        reserve(length);
        System.arraycopy(content, 0, bytes, size, length);
        size += length;
        return this;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length + bytes.length / 2));
        }
    }

    private static long zigzag(long value) {
        return value << 1 ^ value >> 63;
    }
}
