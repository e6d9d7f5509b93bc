package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the policies as Kubernetes defines them: a connection needs the consent of both ends. */
class NetworkPolicyTest {
    private static final String HOME = "{kubernetes.io/metadata.name: indexwerk}";

    /** An end has the labels of its namespace and pod, or else is an address outside the cluster. */
    private record End(JsonNode namespace, JsonNode pod, String address) {
        static End inCluster(String namespace, String pod) {
            return new End(Tools.parse(namespace).get(0), Tools.parse(pod).get(0), "10.1.0.1");
        }

        boolean atHome() {
            return namespace.equals(Tools.parse(HOME).get(0));
        }
    }

    private Manifests manifests = Manifests.of("production");

    @ParameterizedTest
    @CsvSource({
        "rebalance, kafka, 9093, true",
        "rebalance, postgres, 5432, true",
        "rebalance, dns, 53, true",
        "rebalance, 203.0.113.7, 443, true",
        "corporate-actions, market-data, 8080, true",
        "index-calc, market-data, 8080, true",
        "client, index-calc, 8080, true",
        "client, kafka, 9093, true",
        "ingress, publication, 8080, true",
        "203.0.113.7, publication, 9878, true",
        "publication, 203.0.113.7, 22, true",
        "postgres, postgres, 5432, true",
        "cnpg-operator, postgres, 8000, true",
        "publication, market-data, 8080, true",
        "publication, corporate-actions, 8080, true",
        "publication, rebalance, 8080, true",
        "publication, index-calc, 8080, true",
        "market-data, index-calc, 8080, true",
        "market-data, 203.0.113.7, 22, true",
        "publication, 203.0.113.7, 443, true",
        "publication, 192.168.1.1, 587, true",
        "market-data, 192.168.1.1, 22, false",
        "market-data, 203.0.113.7, 587, false",
        "rebalance, 192.168.1.1, 587, false",
        "rebalance, market-data, 8080, false",
        "rebalance, index-calc, 8080, false",
        "market-data, publication, 8080, false",
        "ingress, market-data, 8080, false",
        "203.0.113.7, publication, 8080, false",
        "publication, 192.168.1.1, 443, false",
        "rebalance, 203.0.113.7, 22, false",
        "client, postgres, 5432, false",
        "stranger, postgres, 5432, false",
        "stranger, kafka, 9093, false",
        "stranger, market-data, 8080, false",
        "stranger, 203.0.113.7, 443, false"
    })
    void onlyWhatIsNeededMayConnect(String from, String to, int port, boolean allowed) {
        assertThat(connects(from, to, port)).isEqualTo(allowed);
    }

    /** In production, the rule for the identity provider would hide a missing one. */
    @Test
    void collectorsFetchByHttpsWithoutProductionsRules() {
        manifests = Manifests.of("laptop");

        assertThat(connects("market-data", "203.0.113.7", 443)).isTrue();
        assertThat(connects("rebalance", "203.0.113.7", 443)).isFalse();
    }

    @Test
    void itIsTheDefaultDenialThatStopsAnUnknownPod() {
        assertThat(connects("client", "stranger", 80)).isFalse();
        manifests.damage("NetworkPolicy/deny-all", "/spec/policyTypes", "[Egress]");
        assertThat(connects("client", "stranger", 80)).isTrue();
    }

    private boolean connects(String from, String to, int port) {
        return consents(end(from), "Egress", end(to), port) && consents(end(to), "Ingress", end(from), port);
    }

    private End end(String name) {
        return switch (name) {
            case "kafka" -> End.inCluster(HOME, "{strimzi.io/cluster: indexwerk}");
            case "postgres" -> End.inCluster(HOME, "{cnpg.io/cluster: postgres}");
            case "stranger" -> End.inCluster(HOME, "{}");
            case "client", "ingress" -> End.inCluster("{indexwerk/" + name + ": 'true'}", "{}");
            case "dns" -> End.inCluster("{kubernetes.io/metadata.name: kube-system}", "{}");
            case "cnpg-operator" -> End.inCluster("{kubernetes.io/metadata.name: cnpg-system}", "{}");
            default ->
                Manifests.SERVICES.contains(name)
                        ? End.inCluster(
                                HOME,
                                manifests
                                        .get("Deployment/" + name)
                                        .at("/spec/template/metadata/labels")
                                        .toString())
                        : new End(MissingNode.getInstance(), MissingNode.getInstance(), name);
        };
    }

    private boolean consents(End end, String direction, End other, int port) {
        List<JsonNode> policies = Stream.concat(
                        manifests.ofKind("NetworkPolicy").stream().map(policy -> policy.get("spec")),
                        Stream.of(strimzisPolicy()))
                .filter(policy -> end.atHome() && Manifests.selects(policy.at("/podSelector/matchLabels"), end.pod()))
                .filter(policy -> policy.get("policyTypes").toString().contains(direction))
                .toList();
        return policies.isEmpty()
                || policies.stream()
                        .flatMap(policy ->
                                policy.path(direction.toLowerCase(Locale.ROOT)).valueStream())
                        .filter(rule -> emptyOrAny(
                                rule.path("ports"),
                                allowed -> allowed.get("port").asInt() == port))
                        .anyMatch(rule -> emptyOrAny(
                                rule.path(direction.equals("Egress") ? "to" : "from"), peer -> covers(peer, other)));
    }

    private JsonNode strimzisPolicy() {
        JsonNode listener = manifests.get("Kafka/indexwerk").at("/spec/kafka/listeners/0");
        return Tools.parse("""
                podSelector: {matchLabels: {strimzi.io/cluster: indexwerk}}
                policyTypes: [Ingress]
                ingress: [{ports: [{port: %s}], from: %s}]
                """.formatted(listener.get("port"), listener.get("networkPolicyPeers")))
                .get(0);
    }

    private static boolean covers(JsonNode peer, End end) {
        if (peer.has("ipBlock")) {
            return within(peer.at("/ipBlock/cidr"), end.address())
                    && peer.at("/ipBlock/except").valueStream().noneMatch(block -> within(block, end.address()));
        }
        boolean namespace = peer.has("namespaceSelector")
                ? Manifests.selects(peer.at("/namespaceSelector/matchLabels"), end.namespace())
                : end.atHome();
        return namespace && Manifests.selects(peer.at("/podSelector/matchLabels"), end.pod());
    }

    private static boolean within(JsonNode block, String address) {
        String[] parts = block.asText().split("/");
        return (bits(parts[0]) ^ bits(address)) >> (32 - Integer.parseInt(parts[1])) == 0;
    }

    private static long bits(String address) {
        return Stream.of(address.split("\\.")).mapToLong(Long::parseLong).reduce(0, (high, low) -> high << 8 | low);
    }

    private static boolean emptyOrAny(JsonNode list, Predicate<JsonNode> matches) {
        return list.isEmpty() || list.valueStream().anyMatch(matches);
    }
}
