package org.indexwerk.platform.outbound;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchHostKeyException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpATTRS;
import com.jcraft.jsch.SftpException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** An open SFTP connection to a vendor's folder. A file appears there whole or not at all. */
public final class SftpFolder implements AutoCloseable {
    /** A server shows the first of these that it has. If that is not the pinned key, it is asked for the later ones. */
    private static final List<String> HOST_KEY_TYPES = List.of(
            "ssh-ed25519", "ecdsa-sha2-nistp256,ecdsa-sha2-nistp384,ecdsa-sha2-nistp521", "rsa-sha2-512,rsa-sha2-256");

    /** A file gets the time-out, and a second more for each of these. */
    private static final int SLOWEST_BYTES_A_SECOND = 20_000;

    private final Session session;
    private final Duration timeout;
    private final ChannelSftp sftp;

    /** A file in the folder. */
    public record Entry(String name, long bytes, Instant modified) {}

    private SftpFolder(Session session, ChannelSftp sftp, Duration timeout) {
        this.session = session;
        this.timeout = timeout;
        this.sftp = sftp;
    }

    /** Logs in with the first of the private keys or passwords that the server takes. */
    public static SftpFolder open(SftpTarget target, List<String> secrets, AddressGuard guard, Duration timeout)
            throws IOException {
        IOException failure =
                new IOException("There is no key or password to log in with. Rotate the SFTP credential.");
        for (InetAddress address : guard.resolve(target.host())) {
            for (String secret : secrets) {
                try {
                    return enter(logIn(target, address, secret, timeout), target.folder(), timeout);
                } catch (JSchException e) {
                    failure = new IOException(e.getMessage(), e);
                }
            }
        }
        throw failure;
    }

    private static Session logIn(SftpTarget target, InetAddress address, String secret, Duration timeout)
            throws JSchException {
        HostKeyPin pin = new HostKeyPin(target.hostKeyFingerprint());
        JSch ssh = new JSch();
        ssh.setHostKeyRepository(pin);
        boolean byKey = SshKeys.isPrivateKey(secret);
        if (byKey) {
            ssh.addIdentity("indexwerk", secret.getBytes(StandardCharsets.UTF_8), null, null);
        }
        JSchException mismatch = null;
        for (int first = 0; first < HOST_KEY_TYPES.size(); first++) {
            Session session = ssh.getSession(target.user(), address.getHostAddress(), target.port());
            session.setConfig("StrictHostKeyChecking", "yes");
            session.setConfig(
                    "server_host_key", String.join(",", HOST_KEY_TYPES.subList(first, HOST_KEY_TYPES.size())));
            session.setConfig("PreferredAuthentications", byKey ? "publickey" : "password,keyboard-interactive");
            session.setDaemonThread(true);
            session.setTimeout((int) timeout.toMillis());
            if (!byKey) {
                session.setPassword(secret.getBytes(StandardCharsets.UTF_8));
            }
            try {
                session.connect((int) timeout.toMillis());
                return session;
            } catch (JSchHostKeyException | JSchAlgoNegoFailException e) {
                mismatch = e;
            }
        }
        throw new JSchException(
                pin.refused().isEmpty()
                        ? "The server offers no algorithms that are still safe."
                        : "The host key is not the pinned one, so nothing was exchanged. Ask the vendor whether it is now "
                                + String.join(" or ", pin.refused()),
                mismatch);
    }

    private static SftpFolder enter(Session session, String folder, Duration timeout)
            throws JSchException, IOException {
        CompletableFuture<Boolean> watchdog = disconnectAfter(timeout, session);
        try {
            ChannelSftp sftp = (ChannelSftp) session.openChannel("sftp");
            sftp.connect((int) timeout.toMillis());
            sftp.cd(folder);
            return new SftpFolder(session, sftp, timeout);
        } catch (SftpException e) {
            session.disconnect();
            throw new IOException("Cannot open the folder " + folder + ": " + e.getMessage(), e);
        } catch (JSchException | RuntimeException e) {
            session.disconnect();
            throw e;
        } finally {
            watchdog.complete(false);
        }
    }

    /** The socket's time-out misses a server that answers keep-alives and nothing else. Complete it to call it off. */
    @SuppressWarnings("FutureReturnValueIgnored") // Disconnecting has no result, and fails the blocked call instead.
    private static CompletableFuture<Boolean> disconnectAfter(Duration limit, Session session) {
        CompletableFuture<Boolean> expired =
                new CompletableFuture<Boolean>().completeOnTimeout(true, limit.toMillis(), TimeUnit.MILLISECONDS);
        expired.thenAccept(late -> {
            if (late) {
                // On a thread of its own: it may block behind a write, and all timers share this one.
                Daemons.named("sftp-watchdog").newThread(session::disconnect).start();
            }
        });
        return expired;
    }

    /** Writes under a hidden name and renames, so that the vendor never reads half a file. */
    public void put(String name, byte[] content) throws IOException {
        put(name, content, timeout.plusSeconds(content.length / SLOWEST_BYTES_A_SECOND));
    }

    void put(String name, byte[] content, Duration limit) throws IOException {
        String partial = "." + name + ".part";
        CompletableFuture<Boolean> watchdog = disconnectAfter(limit, session);
        try {
            sftp.put(new ByteArrayInputStream(content), partial, ChannelSftp.OVERWRITE);
            if (sftp.stat(partial).getSize() != content.length) {
                throw new IOException("The server kept only a part of " + name + ".");
            }
            rename(partial, name);
        } catch (SftpException e) {
            throw new IOException("Cannot write " + name + ": " + causeOf(e, watchdog), e);
        } finally {
            watchdog.complete(false);
        }
    }

    /** Its files, without folders. More than {@code most} are refused. */
    public List<Entry> list(int most) throws IOException {
        CompletableFuture<Boolean> watchdog = disconnectAfter(timeout, session);
        try {
            List<ChannelSftp.LsEntry> found = new ArrayList<>();
            sftp.ls(".", entry -> {
                found.add(entry);
                return found.size() > most ? ChannelSftp.LsEntrySelector.BREAK : ChannelSftp.LsEntrySelector.CONTINUE;
            });
            if (found.size() > most) {
                throw new IOException("The folder has more than " + most + " files. Have the old ones moved away.");
            }
            List<Entry> files = new ArrayList<>();
            for (ChannelSftp.LsEntry entry : found) {
                String name = entry.getFilename();
                // A link's own size and time say nothing about the file behind it.
                SftpATTRS file = entry.getAttrs().isLink() && exists(literal(name))
                        ? sftp.stat(literal(name))
                        : entry.getAttrs();
                if (!file.isDir() && !file.isLink()) {
                    files.add(new Entry(
                            name, file.getSize(), Instant.ofEpochSecond(Integer.toUnsignedLong(file.getMTime()))));
                }
            }
            return files;
        } catch (SftpException e) {
            throw new IOException("Cannot list the folder: " + causeOf(e, watchdog), e);
        } finally {
            watchdog.complete(false);
        }
    }

    /** Reads at most that many bytes of a file. It throws an {@link AccessDeniedException} if the server forbids it. */
    public byte[] get(String name, int mostBytes, Duration limit) throws IOException {
        CompletableFuture<Boolean> watchdog = disconnectAfter(limit, session);
        try (InputStream file = sftp.get(literal(name))) {
            return file.readNBytes(mostBytes);
        } catch (SftpException e) {
            throw e.id == ChannelSftp.SSH_FX_PERMISSION_DENIED
                    ? new AccessDeniedException(name)
                    : new IOException("Cannot read " + name + ": " + causeOf(e, watchdog), e);
        } finally {
            watchdog.complete(false);
        }
    }

    /** The client would take these characters for wildcards. */
    private static String literal(String name) {
        return name.replaceAll("[*?\\\\]", "\\\\$0");
    }

    private static String causeOf(SftpException failure, CompletableFuture<Boolean> watchdog) {
        return watchdog.getNow(false) ? "the server stopped answering." : String.valueOf(failure.getMessage());
    }

    private void rename(String from, String to) throws SftpException {
        try {
            sftp.rename(from, to);
        } catch (SftpException refused) {
            // Without OpenSSH's posix-rename, SFTP will not replace the file that an earlier attempt left.
            if (sftp.getExtension("posix-rename@openssh.com") != null || !exists(to) || !exists(from)) {
                throw refused;
            }
            sftp.rm(to);
            sftp.rename(from, to);
        }
    }

    private boolean exists(String name) throws SftpException {
        try {
            sftp.stat(name);
            return true;
        } catch (SftpException e) {
            if (e.id == ChannelSftp.SSH_FX_NO_SUCH_FILE) {
                return false;
            }
            throw e;
        }
    }

    @Override
    public void close() {
        session.disconnect();
    }
}
