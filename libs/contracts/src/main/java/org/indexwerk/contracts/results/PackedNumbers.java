package org.indexwerk.contracts.results;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Whole numbers and rounded levels in few bytes, for messages and for the intraday history.
 *
 * <p>A number is zigzag-coded and written seven bits a byte, lowest first. A level is a number whose lowest four bits
 * are its decimals, and whose others are its change, in units of the last decimal, from the level before it. Where
 * that would not be exact, the four bits are 15, the others are the decimals, and eight bytes of a double follow. A text
 * is the count of characters that it shares with the one before, and the length and UTF-8 of the rest.
 */
public final class PackedNumbers {
    static final int MAX_DECIMALS = 10;
    private static final int VERBATIM = 15;
    private static final double[] UNITS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10};

    private PackedNumbers() {}

    /** Appends to a growing array. */
    public static final class Writer {
        private byte[] bytes;
        private int size;
        private long lastUnits;
        private String lastText = "";

        public Writer() {
            this(64);
        }

        Writer(int expectedBytes) {
            bytes = new byte[expectedBytes];
        }

        public void number(long value) {
            reserve(10);
            long rest = (value << 1) ^ (value >> 63);
            while ((rest & ~0x7FL) != 0) {
                bytes[size++] = (byte) (rest | 0x80);
                rest >>>= 7;
            }
            bytes[size++] = (byte) rest;
        }

        public void level(double level, int decimals) {
            long units = Math.round(level * UNITS[decimals]);
            if (Math.abs((double) units) < 0x1p53 && Double.compare((double) units / UNITS[decimals], level) == 0) {
                number((units - lastUnits) << 4 | decimals);
                lastUnits = units;
            } else {
                number((long) decimals << 4 | VERBATIM);
                exact(level);
            }
        }

        /** As a level, with as few decimals as it needs. */
        void price(double price) {
            int decimals = 2;
            while (decimals < 6 && (double) Math.round(price * UNITS[decimals]) / UNITS[decimals] != price) {
                decimals += 2;
            }
            level(price, decimals);
        }

        void exact(double value) {
            reserve(Double.BYTES);
            ByteBuffer.wrap(bytes).putDouble(size, value);
            size += Double.BYTES;
        }

        /** The shared part stops before a surrogate, since half a pair has no UTF-8. */
        void text(String text) {
            int limit = Math.min(lastText.length(), text.length());
            int shared = 0;
            while (shared < limit
                    && lastText.charAt(shared) == text.charAt(shared)
                    && !Character.isSurrogate(text.charAt(shared))) {
                shared++;
            }
            number(shared);
            block(text.substring(shared).getBytes(StandardCharsets.UTF_8));
            lastText = text;
        }

        /** Its length, and then the bytes. */
        void block(byte[] more) {
            number(more.length);
            reserve(more.length);
            System.arraycopy(more, 0, bytes, size, more.length);
            size += more.length;
        }

        public byte[] toBytes() {
            return Arrays.copyOf(bytes, size);
        }

        private void reserve(int count) {
            if (size + count > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(size + count, size * 2));
            }
        }
    }

    /** Reads what a {@link Writer} wrote, in the same order. */
    public static final class Reader {
        private final ByteBuffer in;
        private long lastUnits;
        private int decimals;
        private String lastText = "";

        public Reader(byte[] bytes) {
            in = ByteBuffer.wrap(bytes);
        }

        public boolean hasMore() {
            return in.hasRemaining();
        }

        public long number() {
            long zigzag = 0;
            for (int shift = 0; shift < Long.SIZE; shift += 7) {
                byte next = in.get();
                zigzag |= (next & 0x7FL) << shift;
                if (next >= 0) {
                    return (zigzag >>> 1) ^ -(zigzag & 1);
                }
            }
            throw new IllegalArgumentException("A number runs over ten bytes.");
        }

        public double level() {
            long packed = number();
            boolean verbatim = (packed & VERBATIM) == VERBATIM;
            decimals = (int) (verbatim ? packed >> 4 : packed & VERBATIM);
            if (verbatim) {
                return in.getDouble();
            }
            lastUnits += packed >> 4;
            return (double) lastUnits / UNITS[decimals];
        }

        /** The decimals of the level that was read last. */
        public int decimals() {
            return decimals;
        }

        double exact() {
            return in.getDouble();
        }

        String text() {
            lastText = lastText.substring(0, (int) number()).concat(new String(block(), StandardCharsets.UTF_8));
            return lastText;
        }

        byte[] block() {
            long count = number();
            if (count < 0 || count > in.remaining()) {
                throw new IllegalArgumentException("A length of " + count + " bytes does not fit what is left.");
            }
            byte[] read = new byte[(int) count];
            in.get(read);
            return read;
        }
    }
}
