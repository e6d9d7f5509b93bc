package org.indexwerk.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;

/** Streams that limit or transcode others. A plain UTF-8 file needs none of them. */
final class Streams {
    private Streams() {}

    /** A text in another encoding, as UTF-8. A byte that the encoding does not have fails the reading. */
    static InputStream asUtf8(InputStream in, Charset charset) throws IOException {
        return ReaderInputStream.builder()
                .setReader(new InputStreamReader(in, charset.newDecoder()))
                .setCharset(StandardCharsets.UTF_8)
                .get();
    }

    /** What an unpacker delivers, up to the limit for an unpacked file. */
    static InputStream withinUnpackedLimit(InputStream unpacked) {
        return new Bounded(unpacked, Limits.UNPACKED_BYTES, Streams::tooLargeUnpacked);
    }

    static Refusal tooLargeUnpacked() {
        return new Refusal(
                0,
                "Unpacked, the file is larger than the limit of " + Limits.text(Limits.UNPACKED_BYTES) + ". Split it.");
    }

    /** Refuses to deliver more than its allowance, which can be renewed. */
    static final class Bounded extends ProxyInputStream {
        private final Supplier<Refusal> refusal;
        private long allowedBytes;

        Bounded(InputStream in, long allowedBytes, Supplier<Refusal> refusal) {
            super(in);
            this.allowedBytes = allowedBytes;
            this.refusal = refusal;
        }

        void allow(long bytes) {
            allowedBytes = bytes;
        }

        @Override
        protected void afterRead(int count) {
            allowedBytes -= Math.max(0, count);
            if (allowedBytes < 0) {
                throw refusal.get();
            }
        }
    }
}
