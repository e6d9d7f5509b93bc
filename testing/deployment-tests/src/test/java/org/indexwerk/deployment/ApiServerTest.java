package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.deployment.Manifests.CONTAINER;
import static org.indexwerk.deployment.Manifests.POD;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gives the manifests to a real Kubernetes API server. A warning counts as a failure. */
class ApiServerTest {
    private static final String ONLY_JUDGE = "--dry-run=server";

    @TempDir
    static Path scratch;

    private static ApiServer server;

    @BeforeAll
    static void start() throws IOException {
        server = new ApiServer(scratch);
        server.start();
        server.defineKindsOf(Manifests.of("restore").all().stream()
                .filter(resource -> resource.get("apiVersion").asText().matches(".*(strimzi.io|cnpg.io|coreos.com)/.*"))
                .toList());
        server.kubectl("apply", "--server-side", "-f", Tools.ROOT.resolve("k8s/base/namespace.yaml"))
                .orFail();
        // A controller would make the account, and no pod is admitted without it.
        server.create(Tools.parse("""
                        {apiVersion: v1, kind: Namespace,
                         metadata: {name: strict, labels: {pod-security.kubernetes.io/enforce: restricted}}}
                        ---
                        {apiVersion: v1, kind: ServiceAccount, metadata: {name: default, namespace: strict}}
                        """)).orFail();
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"laptop", "production", "restore"})
    void anOverlayIsAppliedAndItsPodsMeetTheRestrictedStandard(String overlay) throws IOException {
        Manifests manifests = Manifests.of(overlay);

        String applied = apply(Tools.ROOT.resolve("k8s/overlays/" + overlay), "name");

        assertThat(applied.lines()).hasSameSizeAs(manifests.all());
        assertThat(admit(manifests.ofKind("Deployment")).orFail().lines()).hasSameSizeAs(Manifests.SERVICES);
    }

    @Test
    void theManualsOwnOverlayIsApplied() throws IOException {
        String manual = Tools.read(Tools.ROOT.resolve("docs/deploying.md"));
        int start = manual.indexOf("# k8s/overlays/ours/");
        Path folder = Files.createDirectory(scratch.resolve("ours")).toRealPath();
        String overlays = folder.relativize(Tools.ROOT.resolve("k8s/overlays").toRealPath()) + "/";
        Files.writeString(
                folder.resolve("kustomization.yaml"),
                manual.substring(start, manual.indexOf("```", start)).replace("[../", "[" + overlays));

        assertThat(apply(folder, "yaml")).contains("claimName: incoming", "smtp.example.org");
    }

    @Test
    void theSecretsAreCreated() throws IOException {
        String secrets = Tools.run("sh", Tools.ROOT.resolve("k8s/make-secrets"), scratch.resolve("tokens"))
                .orFail();

        assertThat(server.create(Tools.parse(secrets)).orFail()).contains("secret/token-hashes created");
    }

    /** Only the first is a fault that a schema shows. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Deployment/rebalance | /spec/template/spec/containers/0/livenesProbe   | {}           | unknown field
            Deployment/rebalance | /spec/selector/matchLabels                      | {app: other} | does not match template
            Deployment/rebalance | /spec/template/spec/volumes                     | []           | Not found: "tmp"
            Deployment/rebalance | /spec/template/spec/securityContext/runAsUser   | 0            | would violate PodSecurity
            NetworkPolicy/dns    | /spec/egress/0/ports/0/protocol                 | DNS          | Unsupported value
            """)
    void aFaultIsRefused(String title, String field, String value, String reason) throws IOException {
        JsonNode damaged = Manifests.of("production")
                .damage(title, field, value)
                .damage(title, "/metadata/name", "damaged")
                .get(title.replaceFirst("/.*", "/damaged"));

        assertRefused(server.create(List.of(damaged), ONLY_JUDGE), reason);
    }

    /** The baseline standard would admit both. */
    @ParameterizedTest
    @CsvSource({
        POD + "/securityContext/seccompProfile, , seccompProfile",
        CONTAINER + "/securityContext/allowPrivilegeEscalation, true, allowPrivilegeEscalation"
    })
    void aPodBelowTheRestrictedStandardIsForbidden(String field, @Nullable String value, String reason)
            throws IOException {
        String title = "Deployment/rebalance";
        JsonNode damaged =
                Manifests.of("production").damage(title, field, value).get(title);

        assertRefused(admit(List.of(damaged)), "is forbidden: violates PodSecurity \"restricted:latest\": " + reason);
    }

    /** Prints the resources in that form. Merging them in kubectl would take twice as long. */
    private static String apply(Path overlay, String output) {
        return server.kubectl("apply", "--server-side", "--validate=strict", "-k", overlay, "-o", output)
                .orFail();
    }

    /** Of a Deployment the server only warns, so this asks for the pods that its controller would create. */
    private static Tools.Outcome admit(List<JsonNode> deployments) throws IOException {
        return server.create(deployments.stream().map(ApiServerTest::podOf).toList(), ONLY_JUDGE, "--namespace=strict");
    }

    private static JsonNode podOf(JsonNode deployment) {
        ObjectNode pod = deployment.at("/spec/template").deepCopy();
        pod.put("apiVersion", "v1").put("kind", "Pod").withObject("/metadata").put("name", Manifests.name(deployment));
        return pod;
    }

    private static void assertRefused(Tools.Outcome outcome, String reason) {
        assertThat(outcome.status()).as(outcome.out()).isNotZero();
        assertThat(outcome.err()).contains(reason);
    }
}
