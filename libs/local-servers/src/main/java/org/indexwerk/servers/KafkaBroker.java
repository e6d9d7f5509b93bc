package org.indexwerk.servers;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** One real Kafka broker, which is its own controller, in this JVM and on loopback. */
public final class KafkaBroker implements AutoCloseable {
    private static final int NODE = 1;

    private final KafkaRaftServer server;

    private KafkaBroker(KafkaRaftServer server) {
        this.server = server;
    }

    /**
     * Runs until it is stopped. Arguments: the data folder, the clients' port, the controller's port and the feed's
     * topic. The passwords are in the environment, as {@code PLATFORM_PASSWORD} and {@code FEED_PASSWORD}.
     */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        KafkaLogins logins = new KafkaLogins(
                Objects.requireNonNull(System.getenv("PLATFORM_PASSWORD"), "PLATFORM_PASSWORD"),
                Objects.requireNonNull(System.getenv("FEED_PASSWORD"), "FEED_PASSWORD"),
                arguments[3]);
        KafkaBroker broker =
                start(Path.of(arguments[0]), Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]), logins);
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        System.out.println("Kafka is ready to accept connections.");
        // Starting needs far more heap than running does.
        System.gc();
        broker.server.awaitShutdown();
    }

    /** Returns when the broker takes requests. It keeps what an earlier one left in {@code folder}. */
    public static KafkaBroker start(Path folder, int port, int controllerPort) throws IOException {
        return start(folder, port, controllerPort, Map.of());
    }

    /** The same, for those logins only. */
    static KafkaBroker start(Path folder, int port, int controllerPort, KafkaLogins logins)
            throws IOException, InterruptedException {
        KafkaBroker broker = start(folder, port, controllerPort, logins.brokerSettings());
        try {
            logins.admitFeed(port);
        } catch (IOException e) {
            broker.close();
            throw e;
        }
        return broker;
    }

    /** The same, with broker settings that replace the usual ones. */
    public static KafkaBroker start(Path folder, int port, int controllerPort, Map<String, String> changes)
            throws IOException {
        String directory = Files.createDirectories(folder).toAbsolutePath().toString();
        if (directory.contains(",")) {
            throw new IOException("Kafka cannot use " + directory + ", because its path holds a comma.");
        }
        // Its files hold the levels and holdings of private indices.
        Files.setPosixFilePermissions(folder, Folders.OWNER_ONLY);
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(directory);
        }
        Properties settings = settings(port, controllerPort);
        settings.setProperty("log.dirs", directory);
        settings.putAll(changes);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return new KafkaBroker(server);
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(String directory) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(directory)
                    .setMetadataLogDirectory(directory)
                    .setControllerListenerName("CONTROLLER")
                    .run();
        } catch (Exception e) {
            throw new IOException("Kafka could not prepare " + directory + ": " + e.getMessage(), e);
        }
    }

    private static Properties settings(int port, int controllerPort) throws IOException {
        Properties settings = new Properties();
        try (InputStream fixed = Objects.requireNonNull(KafkaBroker.class.getResourceAsStream("kafka.properties"))) {
            settings.load(fixed);
        }
        String clients = "PLAINTEXT://127.0.0.1:" + port;
        settings.setProperty("node.id", Integer.toString(NODE));
        settings.setProperty("listeners", clients + ",CONTROLLER://127.0.0.1:" + controllerPort);
        settings.setProperty("advertised.listeners", clients);
        settings.setProperty("controller.quorum.voters", NODE + "@127.0.0.1:" + controllerPort);
        return settings;
    }
}
