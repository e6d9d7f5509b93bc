package org.indexwerk.contracts.versions;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.indexwerk.contracts.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Lets a decision name what its maker saw. A reply carries a version, as its ETag and in its body, and the request that
 * decides sends it back as If-Match. A version is a hash of what was shown, so every replica comes to the same one.
 */
public final class Versions {
    /** Describes the header If-Match in a route's documentation. */
    public static final String IF_MATCH = "The 'version' that was seen. If it has changed, the reply is 412.";

    private static final int BYTES = 8;

    private Versions() {}

    /** The version of whatever consists of these values. A map or a set among them must have a fixed order. */
    public static String of(@Nullable Object... shown) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Messages.json().writeValue(new DigestOutputStream(OutputStream.nullOutputStream(), digest), shown);
            return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether the header allows that version. A request without the header allows any. */
    public static boolean matches(@Nullable String ifMatch, @Nullable String version) {
        // A proxy that compresses a reply puts W/ before its ETag.
        return ifMatch == null
                || Stream.of(ifMatch.split(",", -1))
                        .map(tag -> tag.strip().replaceAll("^W/|\"", ""))
                        .anyMatch(tag -> tag.equals("*") || tag.equals(version));
    }
}
