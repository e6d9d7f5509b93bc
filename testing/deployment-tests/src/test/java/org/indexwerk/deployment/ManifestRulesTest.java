package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.indexwerk.deployment.Manifests.CONTAINER;
import static org.indexwerk.deployment.Manifests.POD;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the schemas cannot tell: that the resources fit each other and the services, and are safe. */
class ManifestRulesTest {
    @ParameterizedTest
    @ValueSource(strings = {"laptop", "production"})
    void anOverlayKeepsTheRules(String overlay) {
        check(Manifests.of(overlay));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Deployment/rebalance          | /spec/template/spec/securityContext/runAsNonRoot |
            Deployment/rebalance          | /spec/template/spec/containers/0/securityContext/readOnlyRootFilesystem | false
            Deployment/rebalance          | /spec/template/spec/containers/0/resources/limits |
            Deployment/rebalance          | /spec/template/spec/containers/0/image            | indexwerk/rebalance:0.0.1
            Deployment/rebalance          | /spec/template/spec/terminationGracePeriodSeconds | 20
            Deployment/rebalance          | /spec/template/spec/containers/0/env/0/value      | in-the-open
            Service/fix                   | /spec/ports/0/targetPort                          | fox
            PodDisruptionBudget/rebalance | /spec/selector/matchLabels                        | {app: other}
            KafkaTopic/indexwerk.facts    | /metadata/name                                    | indexwerk.fact
            KafkaUser/kafka-feed          | /spec/authorization/acls/0/resource/name          | indexwerk.results
            KafkaNodePool/brokers         | /spec/replicas                                    | 2
            Cluster/postgres              | /spec/instances                                   | 1
            Ingress/public                | /spec/rules/0/http/paths/0/pathType               | Prefix
            Ingress/public                | /spec/rules/0/http/paths/2/pathType               | Exact
            Kafka/indexwerk               | /spec/kafka/version                               | 4.1.2
            Ingress/public                | /spec/tls/0/hosts                                 | [other.example.org]
            """)
    void aFaultIsFound(String title, String field, @Nullable String value) {
        Manifests damaged = Manifests.of("production").damage(title, field, value);

        assertThatThrownBy(() -> check(damaged)).isInstanceOf(AssertionError.class);
    }

    @Test
    void productionHasTwoOfEachServiceAndBacksUp() {
        Manifests production = Manifests.of("production");

        for (String service : Manifests.SERVICES) {
            JsonNode replicas = production
                    .find("HorizontalPodAutoscaler/" + service)
                    .map(scaler -> scaler.at("/spec/minReplicas"))
                    .orElse(production.get("Deployment/" + service).at("/spec/replicas"));
            assertThat(replicas.asInt()).as(service).isGreaterThanOrEqualTo(2);
        }
        JsonNode archiver = production.get("Cluster/postgres").at("/spec/plugins/0");
        assertThat(production.find("ObjectStore/"
                        + archiver.at("/parameters/barmanObjectName").asText()))
                .isPresent();
        assertThat(production.get("ScheduledBackup/nightly").at("/spec/pluginConfiguration/name"))
                .isEqualTo(archiver.get("name"));
    }

    private static void check(Manifests manifests) {
        assertThat(manifests.ofKind("Secret")).isEmpty();
        Manifests.SERVICES.forEach(service -> checkService(manifests, service));
        for (JsonNode service : manifests.ofKind("Service")) {
            assertThat(selected(manifests, service.at("/spec/selector"))
                            .at(CONTAINER + "/ports")
                            .findValues("name"))
                    .containsAll(service.findValues("targetPort"));
        }
        checkKafka(manifests);
        JsonNode postgres = manifests.get("Cluster/postgres").get("spec");
        int standbys = postgres.at("/postgresql/synchronous/number").asInt(-1);
        assertThat(postgres.get("instances").asInt())
                .as("instances, so that one may fail")
                .isGreaterThan(standbys + 1);
        JsonNode site = manifests.get("Ingress/public").get("spec");
        checkIngress(site);
        JsonNode desk = manifests.get("Ingress/desk").get("spec");
        assertThat(desk.get("tls")).isEqualTo(site.get("tls"));
        assertThat(desk.findValues("host")).isEqualTo(site.findValues("host"));
        assertThat(desk.findValuesAsText("path")).containsExactly("/desk");
    }

    private static void checkService(Manifests manifests, String service) {
        JsonNode deployment = manifests.get("Deployment/" + service);
        JsonNode container = deployment.at(CONTAINER);
        assertThat(deployment.at(POD + "/securityContext/runAsNonRoot").asBoolean())
                .isTrue();
        assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                .isTrue();
        assertThat(container.at("/resources/limits/memory").asText()).isNotEmpty();
        assertThat(Tools.read(Tools.ROOT.resolve("pom.xml")))
                .contains("<version>" + container.get("image").asText().replaceFirst(".*/" + service + ":", "")
                        + "</version>");
        assertThat(container.get("env"))
                .filteredOn(
                        setting -> setting.get("name").asText().matches(".*(PASSWORD|SECRET|TOKENS|KEYS|JAAS_CONFIG)"))
                .isNotEmpty()
                .noneMatch(setting -> setting.has("value"));

        JsonNode settings = manifests
                .get("ConfigMap/" + container.at("/envFrom/0/configMapRef/name").asText())
                .get("data");
        long shutdownSeconds = Stream.of("QUARKUS_SHUTDOWN_DELAY", "QUARKUS_SHUTDOWN_TIMEOUT")
                .mapToLong(name ->
                        Duration.parse("PT" + settings.get(name).asText()).toSeconds())
                .sum();
        assertThat(deployment.at(POD + "/terminationGracePeriodSeconds").asLong())
                .isGreaterThan(shutdownSeconds);
        assertThat(selected(
                        manifests,
                        manifests.get("PodDisruptionBudget/" + service).at("/spec/selector/matchLabels")))
                .isSameAs(deployment);
    }

    private static void checkKafka(Manifests manifests) {
        assertThat(Tools.read(Tools.ROOT.resolve("docs/deploying.md")))
                .as("the manual, which says what Strimzi that needs")
                .contains("support Kafka "
                        + manifests
                                .get("Kafka/indexwerk")
                                .at("/spec/kafka/version")
                                .asText());
        assertThat(manifests.ofKind("KafkaTopic").stream().map(Manifests::name))
                .containsExactlyInAnyOrderElementsOf(Tools.parse(Tools.ROOT.resolve("docs/asyncapi.yaml"))
                        .get("channels")
                        .findValuesAsText("address"));
        assertThat(manifests.ofKind("KafkaUser").stream()
                        .flatMap(user -> user.at("/spec/authorization/acls").valueStream())
                        .filter(rule -> rule.get("operations").toString().contains("Write"))
                        .map(rule -> rule.at("/resource/name").asText())
                        .filter(topic -> !topic.matches(".*(receipts|dead-letters)")))
                .as("the topics that each user writes")
                .doesNotHaveDuplicates();
        assertThat(manifests.get("KafkaNodePool/brokers").at("/spec/replicas").asInt())
                .isGreaterThanOrEqualTo(manifests
                        .get("Kafka/indexwerk")
                        .at("/spec/kafka/config/default.replication.factor")
                        .asInt());
    }

    private static void checkIngress(JsonNode ingress) {
        assertThat(ingress.at("/tls/0/hosts")).containsAll(ingress.get("rules").findValues("host"));
        assertThat(ingress.findValues("service"))
                .allMatch(service -> service.get("name").asText().equals("publication"));
        assertThat(ingress.at("/rules/0/http/paths"))
                .as("the paths that ingress-nginx validates")
                .filteredOn(rule -> !rule.get("pathType").asText().equals("ImplementationSpecific"))
                .allMatch(rule -> rule.get("path").asText().matches("[\\w/-]+"));
        Predicate<String> exposed =
                path -> ingress.at("/rules/0/http/paths").valueStream().anyMatch(rule -> {
                    String start = rule.get("path").asText();
                    return path.equals(start)
                            || (rule.get("pathType").asText().equals("Prefix")
                                    && path.startsWith(start.replaceFirst("/?$", "/")));
                });
        assertThat(List.of("/", "/indices/X", "/live", "/site/live.js", "/api/v1/indices/X/levels", "/api/v1/stream"))
                .allMatch(exposed);
        assertThat(List.of(
                        "/desk",
                        "/q/metrics",
                        "/q/health",
                        "/api/v1/vendors",
                        "/api/v1/deliveries",
                        "/api/v1/private-indices"))
                .noneMatch(exposed);
    }

    private static JsonNode selected(Manifests manifests, JsonNode labels) {
        List<JsonNode> selected = manifests.ofKind("Deployment").stream()
                .filter(deployment -> Manifests.selects(labels, deployment.at("/spec/template/metadata/labels")))
                .toList();
        assertThat(selected).as("the Deployments with %s", labels).hasSize(1);
        return selected.get(0);
    }
}
