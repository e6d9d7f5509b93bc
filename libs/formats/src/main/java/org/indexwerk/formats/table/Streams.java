package org.indexwerk.formats.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** Streams that bound and transcode others. */
final class Streams {
    private Streams() {}

    static Refusal tooLargeUnpacked() {
        return new Refusal(
                0,
                "Unpacked, the file is larger than the limit of " + Limits.text(Limits.UNPACKED_BYTES) + ". Split it.");
    }

    /** Refuses to deliver more than its allowance. */
    static final class Bounded extends FilterInputStream {
        private final Supplier<Refusal> refusal;
        private long allowedBytes;

        Bounded(InputStream in, long allowedBytes, Supplier<Refusal> refusal) {
            super(in);
            this.allowedBytes = allowedBytes;
            this.refusal = refusal;
        }

        static Bounded unpacking(InputStream in) {
            return new Bounded(in, Limits.UNPACKED_BYTES, Streams::tooLargeUnpacked);
        }

        void allow(long bytes) {
            allowedBytes = bytes;
        }

        @Override
        public int read() throws IOException {
            return readOne(this);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            allowedBytes -= Math.max(0, count);
            if (allowedBytes < 0) {
                throw refusal.get();
            }
            return count;
        }
    }

    /** A text in another encoding, as UTF-8. */
    static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[1 << 14];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Transcoded(InputStream in, Charset charset) {
            this.reader = new InputStreamReader(in, charset.newDecoder());
        }

        @Override
        public int read() throws IOException {
            return readOne(this);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(characters, 0, characters.length - 1);
                if (count <= 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(characters[count - 1])) {
                    count += Math.max(0, reader.read(characters, count, 1));
                }
                pending = ByteBuffer.wrap(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            int count = Math.min(length, pending.remaining());
            pending.get(target, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }

    private static int readOne(InputStream in) throws IOException {
        byte[] one = new byte[1];
        return in.read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }
}
