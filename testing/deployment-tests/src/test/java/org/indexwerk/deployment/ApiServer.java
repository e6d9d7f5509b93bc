package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.servers.Ports;

/** A real kube-apiserver and etcd on loopback. With no node and no controller, it judges resources and runs nothing. */
final class ApiServer implements AutoCloseable {
    private final Path kubectl = Tools.need("kubectl");
    private final Deque<Process> processes = new ArrayDeque<>();
    private final Path folder;

    ApiServer(Path folder) {
        this.folder = folder;
    }

    void start() throws IOException {
        int port = Ports.freeBlock();
        String etcd = "http://127.0.0.1:" + (port + 1);
        String peer = "http://127.0.0.1:" + (port + 2);
        launch(
                "etcd",
                "--data-dir=" + folder.resolve("etcd"),
                "--listen-client-urls=" + etcd,
                "--advertise-client-urls=" + etcd,
                "--listen-peer-urls=" + peer,
                "--initial-advertise-peer-urls=" + peer,
                "--initial-cluster=default=" + peer,
                "--unsafe-no-fsync");

        Path key = folder.resolve("accounts.key");
        Tools.run(Tools.need("openssl"), "genrsa", "-out", key, 2048).orFail();
        String token = UUID.randomUUID().toString();
        Path tokens = Files.writeString(folder.resolve("tokens.csv"), token + ",test,test,system:masters\n");
        Process server = launch(
                "kube-apiserver",
                "--etcd-servers=" + etcd,
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--endpoint-reconciler-type=none",
                "--secure-port=" + port,
                "--cert-dir=" + folder,
                "--token-auth-file=" + tokens,
                "--service-cluster-ip-range=10.96.0.0/24",
                "--service-account-issuer=test",
                "--service-account-key-file=" + key,
                "--service-account-signing-key-file=" + key);

        Files.writeString(folder.resolve("kubeconfig"), """
                {apiVersion: v1, kind: Config, current-context: test,
                 clusters: [{name: test, cluster: {server: "https://127.0.0.1:%s", certificate-authority: apiserver.crt}}],
                 users: [{name: test, user: {token: "%s"}}],
                 contexts: [{name: test, context: {cluster: test, user: test, namespace: indexwerk}}]}
                """.formatted(port, token));
        // Each look starts a process, which takes time from the server.
        await("the API server is ready")
                .atMost(Pod.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() ->
                        !server.isAlive() || kubectl("get", "--raw=/readyz").status() == 0);
        assertThat(server.isAlive())
                .as(() -> Tools.read(folder.resolve("kube-apiserver.log")))
                .isTrue();
    }

    /** It has a configuration of its own, and so never reaches a cluster of the user's. */
    Tools.Outcome kubectl(Object... arguments) {
        return Tools.run(Stream.concat(
                        Stream.of(
                                kubectl,
                                "--kubeconfig=" + folder.resolve("kubeconfig"),
                                "--cache-dir=" + folder.resolve("cache"),
                                "--warnings-as-errors"),
                        Stream.of(arguments))
                .toArray());
    }

    /** Creates them, or with {@code --dry-run=server} only has them judged. */
    Tools.Outcome create(List<?> resources, String... options) throws IOException {
        Path file = Files.writeString(
                Files.createTempFile(folder, "resources", ".yaml"),
                resources.stream().map(String::valueOf).collect(Collectors.joining("\n---\n", "---\n", "\n")));
        return kubectl(Stream.concat(Stream.of("create", "--validate=strict", "-f", file), Stream.of(options))
                .toArray());
    }

    /** Does what installing the operators would, but with any {@code spec} allowed: {@link Schemas} checks those. */
    void defineKindsOf(List<JsonNode> customResources) throws IOException {
        create(customResources.stream().map(ApiServer::definition).distinct().toList())
                .orFail();
        String kinds = customResources.stream()
                .map(resource -> resource.get("kind").asText())
                .distinct()
                .collect(Collectors.joining(","));
        Pod.waitUntil("the kinds are served", () -> kubectl("get", kinds).status() == 0);
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private Process launch(String program, String... options) throws IOException {
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(Tools.need(program).toString()), Stream.of(options))
                                .toList())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(program + ".log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        processes.push(process);
        return process;
    }

    private static String definition(JsonNode resource) {
        String kind = resource.get("kind").asText();
        String[] api = resource.get("apiVersion").asText().split("/");
        return """
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: {name: %2$ss.%3$s}
                spec:
                  group: %3$s
                  scope: Namespaced
                  names: {kind: %1$s, plural: %2$ss}
                  versions:
                    - name: %4$s
                      served: true
                      storage: true
                      schema:
                        openAPIV3Schema:
                          type: object
                          properties: {spec: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                """.formatted(kind, kind.toLowerCase(Locale.ROOT), api[0], api[1]);
    }
}
