package org.indexwerk.formats.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells how a text is encoded. */
public final class Encodings {
    // Not asked of the JDK, whose charset for it a native image leaves out.
    private static final String WINDOWS_1252_FROM_0X80 = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

    private Encodings() {}

    /** UTF-16 or UTF-32, if a byte-order mark or the pattern of zero bytes shows one. */
    public static Optional<Charset> wide(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
        }
        int pairs = Math.min(head.length, 400) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (startsWith(head, 0xFF, 0xFE) || (zeros[1] * 2 > pairs && zeros[0] * 10 < pairs)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (startsWith(head, 0xFE, 0xFF) || (zeros[0] * 2 > pairs && zeros[1] * 10 < pairs)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    /** A whole text, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        Optional<Charset> wide = wide(bytes);
        String text = wide.isPresent() ? new String(bytes, wide.get()) : utf8(bytes, 0, bytes.length);
        text = text == null ? windows1252(bytes, 0, bytes.length) : text;
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The bytes as UTF-8, unless they are none. */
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

    public static String windows1252(byte[] bytes, int start, int end) {
        StringBuilder text = new StringBuilder(end - start);
        for (int i = start; i < end; i++) {
            int code = bytes[i] & 0xFF;
            text.append(code >= 0x80 && code < 0xA0 ? WINDOWS_1252_FROM_0X80.charAt(code - 0x80) : (char) code);
        }
        return text.toString();
    }

    /** Whether bytes beyond ASCII stand in a longer run than the words of western Europe have. */
    public static boolean seemsAnotherScript(byte[] bytes, int start, int end) {
        int run = 0;
        for (int i = start; i < end && run < 4; i++) {
            run = bytes[i] < 0 ? run + 1 : 0;
        }
        return run == 4;
    }

    public static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
