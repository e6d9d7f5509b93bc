package org.indexwerk.platform.security;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Bearer tokens. They hold 256 random bits, so a plain hash is enough to store them by. */
public final class Tokens {
    /** Tells these tokens from an identity provider's, and lets a secret scanner find them. */
    static final String PREFIX = "iw_";

    private Tokens() {}

    public static String generate() {
        return PREFIX + HexFormat.of().formatHex(new SecureRandom().generateSeed(32));
    }

    /** SHA-256, in lower-case hexadecimal. */
    public static String hash(String token) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
