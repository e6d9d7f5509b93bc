package org.indexwerk.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** Chooses the charset of a text that does not name one. */
public final class Encodings {
    private Encodings() {}

    /** UTF-16 or UTF-32, if the start of a text is in one of them. */
    public static Optional<Charset> wide(byte[] head) {
        // No byte-order mark starts with a printable ASCII character, so most files need not load Commons IO.
        Optional<Charset> marked = head.length > 0 && head[0] <= 0 ? ByteOrderMarks.wide(head) : Optional.empty();
        return marked.isPresent() ? marked : unmarkedUtf16(head);
    }

    /** Some databases export UTF-16 without a mark. Digits and Latin letters then have a zero as every other byte. */
    private static Optional<Charset> unmarkedUtf16(byte[] head) {
        int pairs = Math.min(head.length, 400) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        return Math.max(zeros[0], zeros[1]) * 2 > pairs && Math.min(zeros[0], zeros[1]) * 10 < pairs
                ? Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                : Optional.empty();
    }

    /** A whole text, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        Optional<Charset> wide = wide(bytes);
        String text = wide.isPresent() ? new String(bytes, wide.get()) : utf8(bytes, 0, bytes.length);
        text = text == null ? windows1252(bytes, 0, bytes.length) : text;
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The bytes as UTF-8, or null if they are not valid UTF-8. */
    public static @Nullable String utf8(byte[] bytes, int start, int end) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, start, end - start))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    /** A native image has this charset only if it is built with all charsets, as the services are. */
    public static String windows1252(byte[] bytes, int start, int end) {
        return new String(bytes, start, end - start, Charset.forName("windows-1252"));
    }

    /** Whether four bytes in a row are not ASCII. That is usual in Cyrillic or Japanese, and not in western Europe. */
    public static boolean seemsAnotherScript(byte[] bytes, int start, int end) {
        int run = 0;
        for (int i = start; i < end && run < 4; i++) {
            run = bytes[i] < 0 ? run + 1 : 0;
        }
        return run == 4;
    }

    private static final class ByteOrderMarks {
        private ByteOrderMarks() {}

        static Optional<Charset> wide(byte[] head) {
            try (BOMInputStream in = BOMInputStream.builder()
                    .setInputStream(new ByteArrayInputStream(head))
                    .setByteOrderMarks(
                            ByteOrderMark.UTF_16LE,
                            ByteOrderMark.UTF_16BE,
                            ByteOrderMark.UTF_32LE,
                            ByteOrderMark.UTF_32BE)
                    .get()) {
                return Optional.ofNullable(in.getBOMCharsetName()).map(Charset::forName);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
