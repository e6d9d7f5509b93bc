package org.indexwerk.system;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.servers.Ports;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.FixClient;
import org.indexwerk.testing.vendors.SftpServer;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.jspecify.annotations.Nullable;
import quickfix.ConfigError;

/** A vendor that {@code indexwerk vendor add} has given every channel. Its own systems are down until {@link #start}. */
final class Vendor implements AutoCloseable {
    private final String name;
    private final int webhookPort = Ports.freeBlock();
    private final int sftpPort = webhookPort + 1;
    private final SftpServer sftp;
    private final Map<String, String> issued;
    private @Nullable WebhookReceiver webhooks;
    private @Nullable FixClient fix;

    Vendor(RunningPlatform platform, String name, String... indices) throws IOException, GeneralSecurityException {
        this.name = name;
        sftp = new SftpServer(platform.newFolder(), "EC");
        Stream<String> add = Stream.of(
                "vendor",
                "add",
                name,
                "--fix",
                "--rest",
                "--webhook=" + WebhookReceiver.urlOn(webhookPort),
                "--sftp=" + SftpServer.urlOn(sftpPort),
                "--host-key=" + sftp.fingerprint());
        issued = platform.command(Stream.concat(add, Stream.of(indices).map(index -> "--index=" + index))
                        .toArray())
                .orThrow()
                .out()
                .lines()
                .map(line -> line.split(": ", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
        sftp.authorize(issued("sftp publicKey"));
    }

    /** Returns when FIX is logged on. */
    Vendor start() throws IOException, ConfigError {
        sftp.start(sftpPort);
        webhooks = new WebhookReceiver(webhookPort);
        fix = new FixClient(Integer.parseInt(issued("fix port")), name, issued("fix password"));
        fix.awaitLogon();
        return this;
    }

    /** What the command printed under that label. */
    String issued(String label) {
        return Objects.requireNonNull(issued.get(label), label);
    }

    SftpServer sftp() {
        return sftp;
    }

    WebhookReceiver webhooks() {
        return Objects.requireNonNull(webhooks);
    }

    FixClient fix() {
        return Objects.requireNonNull(fix);
    }

    @Override
    public void close() throws IOException {
        try (sftp) {
            if (webhooks != null) {
                webhooks.close();
            }
            if (fix != null) {
                fix.close();
            }
        }
    }
}
