package org.indexwerk.platform.outbound;

import static org.indexwerk.engine.InvalidValueException.require;

import com.jcraft.jsch.HostKey;
import com.jcraft.jsch.HostKeyRepository;
import com.jcraft.jsch.UserInfo;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Trusts one SSH host key and no other. Nothing is learnt on first use. */
final class HostKeyPin implements HostKeyRepository {
    private static final Pattern FINGERPRINT = Pattern.compile("(?:^|\\s)(SHA256:[A-Za-z0-9+/]{43})=?(?:\\s|$)");
    private static final Pattern PUBLIC_KEY = Pattern.compile(
            "(?:^|\\s)(?:ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp\\d{3})\\s+((?:[A-Za-z0-9+/]{4}){8,400}(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)(?:\\s|$)");

    private final String pinned;
    private final Set<String> refused = new LinkedHashSet<>();

    HostKeyPin(String fingerprint) {
        pinned = fingerprint;
    }

    /** Takes a fingerprint as {@code ssh-keygen -l} prints it, or a line of a {@code .pub} or {@code known_hosts} file. */
    static String fingerprintOf(String text) {
        require(text.strip().lines().count() <= 1, "hostKey", "The host key has several lines. Give one key.");
        Matcher fingerprint = FINGERPRINT.matcher(text);
        if (fingerprint.find()) {
            return fingerprint.group(1);
        }
        Matcher key = PUBLIC_KEY.matcher(text);
        require(
                key.find(),
                "hostKey",
                "The host key is not valid. Give its fingerprint (SHA256:...) or its public key (ssh-ed25519 AAAA...).");
        return fingerprintOf(Base64.getDecoder().decode(key.group(1)));
    }

    private static String fingerprintOf(byte[] key) {
        return "SHA256:" + Base64.getEncoder().withoutPadding().encodeToString(Sha256.of(key));
    }

    /** The fingerprints of the wrong keys that the server has shown. */
    Set<String> refused() {
        return refused;
    }

    @Override
    public int check(String host, byte[] key) {
        String shown = fingerprintOf(key);
        if (shown.equals(pinned)) {
            return OK;
        }
        refused.add(shown);
        return NOT_INCLUDED;
    }

    @Override
    public void add(HostKey key, UserInfo user) {
        throw new UnsupportedOperationException("Only an operator changes a pinned host key.");
    }

    @Override
    public void remove(String host, String type) {
        remove(host, type, new byte[0]);
    }

    @Override
    public void remove(String host, String type, byte[] key) {
        throw new UnsupportedOperationException("Only an operator changes a pinned host key.");
    }

    @Override
    public String getKnownHostsRepositoryID() {
        return pinned;
    }

    @Override
    public HostKey[] getHostKey() {
        return new HostKey[0];
    }

    @Override
    public HostKey[] getHostKey(String host, String type) {
        return new HostKey[0];
    }
}
