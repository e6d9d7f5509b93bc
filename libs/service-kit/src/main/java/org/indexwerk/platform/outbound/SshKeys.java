package org.indexwerk.platform.outbound;

import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.KeyPair;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.indexwerk.engine.InvalidValueException;

/** The keys with which we log in to a vendor's SFTP server. */
public final class SshKeys {
    private static final int CURVE_BITS = 256;

    private SshKeys() {}

    public static boolean isPrivateKey(String secret) {
        return secret.stripLeading().startsWith("-----BEGIN ");
    }

    public static String newPrivateKey() {
        try {
            ByteArrayOutputStream pem = new ByteArrayOutputStream();
            KeyPair.genKeyPair(new JSch(), KeyPair.ECDSA, CURVE_BITS).writePrivateKey(pem);
            return pem.toString(StandardCharsets.US_ASCII);
        } catch (JSchException e) {
            throw new IllegalStateException("This Java runtime cannot make an ECDSA key.", e);
        }
    }

    /** The line for the vendor's {@code authorized_keys}. */
    public static String publicKeyOf(String privateKey) {
        String unreadable = "The private key cannot be read. Give it in OpenSSH or PEM form, without a passphrase.";
        KeyPair pair;
        try {
            pair = KeyPair.load(new JSch(), privateKey.getBytes(StandardCharsets.UTF_8), null);
        } catch (JSchException | RuntimeException e) {
            // The cause is left out because it may quote the key.
            throw new InvalidValueException("secret", unreadable);
        }
        InvalidValueException.require(!pair.isEncrypted(), "secret", unreadable);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        pair.writePublicKey(line, "indexwerk");
        return line.toString(StandardCharsets.US_ASCII).strip();
    }
}
