package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.indexwerk.servers.Ports;
import org.indexwerk.testing.RunningPlatform;

/** SeaweedFS on loopback, as an S3 store with one bucket and one login. */
final class S3Server implements AutoCloseable {

    private static final String LOGIN = """
            {"identities": [{"name": "platform", "actions": ["Admin", "Read", "Write"],
              "credentials": [{"accessKey": "platform", "secretKey": "%s"}]}]}""";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int port = Ports.freeBlock();
    private final String secret = UUID.randomUUID().toString();
    private final Process server;

    private S3Server(Path weed, Path folder) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                weed.toString(),
                "server",
                "-s3",
                "-ip=127.0.0.1",
                "-master.peers=none",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=30",
                "-volume.minFreeSpace=1MiB",
                "-s3.port.iceberg=0",
                "-dir=" + folder,
                "-s3.config=" + Files.writeString(folder.resolve("login.json"), LOGIN.formatted(secret)),
                "-filer.localSocket=" + folder.resolve("filer"),
                "-s3.localSocket=" + folder.resolve("s3")));
        List<String> parts = List.of("s3", "filer", "master", "volume");
        for (int i = 0; i < parts.size(); i++) {
            command.add("-" + parts.get(i) + ".port=" + (port + i));
            command.add("-" + parts.get(i) + ".port.grpc=" + (port + parts.size() + i));
        }
        server = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(server::destroyForcibly));
        // The first file makes the bucket.
        await().atMost(RunningPlatform.PATIENCE).ignoreExceptions().untilAsserted(() -> replace("first", new byte[1]));
    }

    /** Empty if {@code .ci/tools} has not fetched it, which fails in CI. */
    static Optional<S3Server> startIfInstalled(Path folder) throws IOException {
        Optional<Path> weed = Stream.concat(
                        Stream.of(SharedPlatform.ROOT.resolve("target/tools")),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(Path::of))
                .map(tools -> tools.resolve("weed"))
                .filter(Files::isExecutable)
                .findFirst();
        assertThat(weed.isEmpty() && Boolean.getBoolean("indexwerk.tools.required"))
                .as("SeaweedFS is missing")
                .isFalse();
        return weed.isEmpty() ? Optional.empty() : Optional.of(new S3Server(weed.get(), folder));
    }

    void serve(RunningPlatform platform) {
        platform.withEnvironment("INDEXWERK_ARCHIVE_LOCATION", "s3://records/platform")
                .withEnvironment("INDEXWERK_ARCHIVE_S3_ENDPOINT", "http://127.0.0.1:" + port)
                .withEnvironment("AWS_ACCESS_KEY_ID", "platform")
                .withEnvironment("AWS_SECRET_ACCESS_KEY", secret);
    }

    /** Past S3 and its login, as the store's own administrator could. */
    byte[] read(String name) {
        return send(name, HttpRequest.newBuilder());
    }

    void replace(String name, byte[] content) {
        send(name, HttpRequest.newBuilder().PUT(HttpRequest.BodyPublishers.ofByteArray(content)));
    }

    private byte[] send(String name, HttpRequest.Builder request) {
        URI file = URI.create("http://127.0.0.1:" + (port + 1) + "/buckets/records/platform/" + name);
        HttpResponse<byte[]> reply = http.sendAsync(request.uri(file).build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        assertThat(reply.statusCode()).as(name).isBetween(200, 204);
        return reply.body();
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }
}
