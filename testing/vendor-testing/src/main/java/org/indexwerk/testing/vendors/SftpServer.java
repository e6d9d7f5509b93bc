package org.indexwerk.testing.vendors;

import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.jspecify.annotations.Nullable;

/** A vendor's SFTP server on loopback: Apache MINA SSHD over a folder. It can be set up before it is started. */
public final class SftpServer implements AutoCloseable {
    public static final String PASSWORD = "the vendor's password";

    private final Path folder;
    private final List<KeyPair> hostKeys = new ArrayList<>();
    private final Set<String> authorized = ConcurrentHashMap.newKeySet();
    private final List<String> opened = new CopyOnWriteArrayList<>();
    private final BlockingQueue<String> renamed = new LinkedBlockingQueue<>();
    private final AtomicInteger logins = new AtomicInteger();
    private final SshServer server = SshServer.setUpDefaultServer();
    private volatile CountDownLatch gate = new CountDownLatch(0);

    /** It has a host key for each algorithm, such as {@code EC} or {@code RSA}. The last one is for pinning. */
    public SftpServer(Path folder, String... keyAlgorithms) throws GeneralSecurityException {
        this.folder = folder;
        for (String algorithm : keyAlgorithms) {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(algorithm.equals("EC") ? 256 : 2048);
            hostKeys.add(generator.generateKeyPair());
        }
    }

    /** On that port, or on a free one for 0. */
    public SftpServer start(int port) throws IOException {
        SftpSubsystemFactory sftp = new SftpSubsystemFactory();
        sftp.addSftpEventListener(new Recorder());
        server.setHost("127.0.0.1");
        server.setPort(port);
        server.setKeyPairProvider(KeyPairProvider.wrap(hostKeys));
        server.setPasswordAuthenticator(
                (user, password, session) -> logins.incrementAndGet() > 0 && password.equals(PASSWORD));
        server.setPublickeyAuthenticator((user, key, session) -> logins.incrementAndGet() > 0
                && authorized.stream().anyMatch(line -> line.startsWith(PublicKeyEntry.toString(key) + " ")));
        server.setFileSystemFactory(new VirtualFileSystemFactory(folder));
        server.setSubsystemFactories(List.of(sftp));
        server.start();
        return this;
    }

    public static String urlOn(int port) {
        return "sftp://indexwerk@127.0.0.1:" + port;
    }

    public String url() {
        return urlOn(server.getPort());
    }

    public String fingerprint() {
        return KeyUtils.getFingerPrint(hostKeys.get(hostKeys.size() - 1).getPublic());
    }

    public String publicKey() {
        return PublicKeyEntry.toString(hostKeys.get(hostKeys.size() - 1).getPublic());
    }

    /** Takes a line of {@code authorized_keys}. */
    public void authorize(String publicKey) {
        authorized.add(publicKey);
    }

    /** From now on it answers no request to open a file, though its connection stays alive. */
    public void stall() {
        gate = new CountDownLatch(1);
    }

    public Path folder() {
        return folder;
    }

    /** How often a client has offered a password or a key. */
    public int logins() {
        return logins.get();
    }

    /** The names under which files were written. */
    public List<String> opened() {
        return List.copyOf(opened);
    }

    /** Waits for a manifest, and returns the texts of the files that arrived up to it, by name and in that order. */
    public Map<String, String> nextSet() throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        String name;
        do {
            name = Patience.take(renamed, "file");
            files.put(name, Files.readString(folder.resolve(name)));
        } while (!name.endsWith("manifest.sha256"));
        return files;
    }

    @Override
    public void close() throws IOException {
        gate.countDown();
        server.stop(true);
    }

    private final class Recorder implements SftpEventListener {
        @Override
        public void opening(ServerSession session, String remoteHandle, Handle handle) throws IOException {
            opened.add(String.valueOf(handle.getFile().getFileName()));
            try {
                if (!gate.await(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                    throw new IOException("Stalled for too long.");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public void moved(
                ServerSession session,
                Path from,
                Path to,
                Collection<CopyOption> options,
                @Nullable Throwable failure) {
            if (failure == null) {
                renamed.add(to.toString().substring(1));
            }
        }
    }
}
