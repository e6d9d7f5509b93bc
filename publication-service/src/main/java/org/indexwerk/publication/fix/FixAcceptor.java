package org.indexwerk.publication.fix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.indexwerk.platform.outbound.Daemons;
import org.jboss.logging.Logger;

/** Listens for FIX 4.4 connections, and hands each the live levels. */
final class FixAcceptor implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FixAcceptor.class);
    private static final int MAX_AWAITING_LOGON = 128;
    private static final int CHECK_MILLIS = 250;
    private static final long SHUTDOWN_SECONDS = 3;

    private final ServerSocket server = new ServerSocket();
    private final Setup setup;
    private final Set<VendorConnection> connections = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemons.named("fix"));

    /** {@code patience} is how long a connection may take to log on, or to accept what is written to it. */
    record Setup(
            String compId,
            Transport transport,
            Account.Directory accounts,
            Market market,
            Duration patience,
            Runnable onGarbled) {}

    /** Plain TCP, or TLS on top of it. */
    interface Transport {
        Transport PLAIN = socket -> socket;

        Socket over(Socket socket) throws IOException;

        static Transport tls(Supplier<SSLContext> context) {
            return socket -> {
                SSLSocket secure =
                        (SSLSocket) context.get().getSocketFactory().createSocket(socket, null, socket.getPort(), true);
                secure.setUseClientMode(false);
                secure.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
                return secure;
            };
        }
    }

    FixAcceptor(InetSocketAddress address, Setup setup) throws IOException {
        this.setup = setup;
        server.setReuseAddress(true);
        server.setSoTimeout(CHECK_MILLIS);
        server.bind(address, MAX_AWAITING_LOGON);
        threads.execute(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    long sessions() {
        return connections.stream().filter(VendorConnection::isLoggedOn).count();
    }

    /** Never waits for a session. */
    void publish(List<IndexValue> values) {
        connections.stream()
                .filter(VendorConnection::isLoggedOn)
                .forEach(connection -> connection.mailbox().offer(values));
    }

    void announceBulletins() {
        connections.forEach(connection -> connection.mailbox().announceBulletins());
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                start(new VendorConnection(server.accept(), setup, threads));
            } catch (SocketTimeoutException idle) {
                LOG.trace("No new FIX connection.");
            } catch (IOException | RuntimeException e) {
                if (!server.isClosed()) {
                    LOG.warn("A FIX connection could not be accepted.", e);
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CHECK_MILLIS));
                }
            }
            connections.forEach(VendorConnection::closeIfStuck);
        }
    }

    /** The oldest connection without a logon makes room, so that idle ones cannot lock a vendor out. */
    private void start(VendorConnection connection) {
        List<VendorConnection> waiting =
                connections.stream().filter(other -> !other.isLoggedOn()).toList();
        if (waiting.size() >= MAX_AWAITING_LOGON) {
            VendorConnection oldest = Collections.min(waiting, Comparator.comparingLong(VendorConnection::openedNanos));
            connections.remove(oldest);
            oldest.close();
        }
        connections.add(connection);
        threads.execute(() -> {
            try {
                connection.run();
            } finally {
                connections.remove(connection);
            }
        });
    }

    @Override
    public void close() throws IOException {
        server.close();
        connections.stream().filter(connection -> !connection.isLoggedOn()).forEach(VendorConnection::close);
        connections.forEach(connection -> connection.mailbox().end("The service is stopping. Log on again."));
        threads.shutdown();
        try {
            if (!threads.awaitTermination(SHUTDOWN_SECONDS, TimeUnit.SECONDS)) {
                connections.forEach(VendorConnection::close);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
