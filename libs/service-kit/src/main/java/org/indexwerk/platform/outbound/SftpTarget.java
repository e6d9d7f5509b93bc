package org.indexwerk.platform.outbound;

import static org.indexwerk.engine.InvalidValueException.require;

import java.net.URI;
import java.net.URISyntaxException;
import org.indexwerk.engine.InvalidValueException;

/**
 * A vendor's SFTP folder.
 *
 * @param folder absolute, or relative to the user's home where the URL's path is empty or starts with {@code /~/}
 */
public record SftpTarget(String user, String host, int port, String folder, String hostKeyFingerprint) {
    private static final int SSH_PORT = 22;

    public static SftpTarget parse(String url, String hostKey) {
        String malformed = "The SFTP URL is not valid. Write it like sftp://user@vendor.example:22/incoming.";
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw new InvalidValueException("url", malformed);
        }
        require(
                "sftp".equalsIgnoreCase(uri.getScheme())
                        && uri.getHost() != null
                        && uri.getUserInfo() != null
                        && uri.getPort() != 0
                        && uri.getPort() <= 0xFFFF
                        && uri.getQuery() == null
                        && uri.getFragment() == null,
                "url",
                malformed);
        require(
                !uri.getUserInfo().contains(":"),
                "url",
                "The SFTP URL holds a password. Remove it there, and give it as the secret.");
        require(
                uri.getPath().chars().noneMatch(c -> Character.isISOControl(c) || "*?\\".indexOf(c) >= 0),
                "url",
                "The SFTP folder holds a wildcard, a backslash or a control character. Name a plain folder.");
        String folder = uri.getPath().isEmpty() ? "." : uri.getPath().replaceFirst("^/~(?=/|$)", ".");
        return new SftpTarget(
                uri.getUserInfo(),
                uri.getHost(),
                uri.getPort() > 0 ? uri.getPort() : SSH_PORT,
                folder,
                HostKeyPin.fingerprintOf(hostKey));
    }
}
