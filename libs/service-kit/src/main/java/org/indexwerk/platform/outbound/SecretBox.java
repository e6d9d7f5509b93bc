package org.indexwerk.platform.outbound;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts the secrets that must be read back, with AES-256-GCM. The stored form is a format byte, the nonce and the
 * ciphertext, in base64. A secret is bound to its owner, so it cannot be moved to another's row.
 */
public final class SecretBox {
    public static final String SETTING = "indexwerk.vendors.secret-keys";

    private static final byte FORMAT = 1;
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final int HEADER_BYTES = 1 + NONCE_BYTES;

    private final List<SecretKey> keys;

    /** The first key encrypts and all of them decrypt, so that a key can be replaced without an outage. */
    public SecretBox(List<String> base64Keys) {
        keys = base64Keys.stream().map(SecretBox::key).toList();
    }

    public boolean hasKey() {
        return !keys.isEmpty();
    }

    public String seal(String owner, String secret) {
        byte[] nonce = new byte[NONCE_BYTES];
        new SecureRandom().nextBytes(nonce);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, keys.get(0), nonce, owner)
                    .doFinal(secret.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder()
                    .encodeToString(ByteBuffer.allocate(HEADER_BYTES + sealed.length)
                            .put(FORMAT)
                            .put(nonce)
                            .put(sealed)
                            .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime cannot encrypt with AES-GCM.", e);
        }
    }

    public String open(String owner, String stored) {
        return keys.stream()
                .flatMap(key -> open(key, owner, stored).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No key in " + SETTING + " decrypts the secret of " + owner
                        + ". Put the old key back after the new one, or rotate that secret."));
    }

    /** The secret under the first key, if another key encrypted it. */
    public Optional<String> resealed(String owner, String stored) {
        return keys.stream()
                .skip(1)
                .flatMap(key -> open(key, owner, stored).stream())
                .findFirst()
                .map(secret -> seal(owner, secret));
    }

    private static Optional<String> open(SecretKey key, String owner, String base64) {
        byte[] stored = Base64.getDecoder().decode(base64);
        if (stored.length < HEADER_BYTES + TAG_BITS / Byte.SIZE || stored[0] != FORMAT) {
            return Optional.empty();
        }
        try {
            byte[] secret = cipher(Cipher.DECRYPT_MODE, key, Arrays.copyOfRange(stored, 1, HEADER_BYTES), owner)
                    .doFinal(stored, HEADER_BYTES, stored.length - HEADER_BYTES);
            return Optional.of(new String(secret, StandardCharsets.UTF_8));
        } catch (AEADBadTagException otherKey) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime cannot decrypt with AES-GCM.", e);
        }
    }

    private static Cipher cipher(int mode, SecretKey key, byte[] nonce, String owner) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
        cipher.updateAAD(owner.getBytes(StandardCharsets.UTF_8));
        return cipher;
    }

    private static SecretKey key(String base64) {
        if (!base64.matches("[A-Za-z0-9+/]{43}=?")) {
            throw new IllegalArgumentException("Each key in " + SETTING + " must be " + KEY_BYTES
                    + " bytes in base64. Make one with: openssl rand -base64 32");
        }
        return new SecretKeySpec(Base64.getDecoder().decode(base64), "AES");
    }
}
