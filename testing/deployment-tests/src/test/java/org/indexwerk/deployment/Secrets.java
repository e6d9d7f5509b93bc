package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** The Secrets that a cluster would have, by name and key. The tests make up those of the operators and of the user. */
final class Secrets {
    private final Map<String, Map<String, String>> values = new HashMap<>();
    private final Map<String, String> tokensByRole = new HashMap<>();

    /** One certificate stands in for every authority and server. */
    Secrets(Manifests manifests, Path scratch, String certificate, String key) throws IOException {
        Tools.need("openssl");
        Path tokens = Files.createTempDirectory(scratch, "secrets").resolve("tokens");
        for (JsonNode secret : Tools.parse(
                Tools.run("sh", Tools.ROOT.resolve("k8s/make-secrets"), tokens).orFail())) {
            assertThat(Schemas.problems(secret)).isEmpty();
            if (Manifests.name(secret).startsWith("database-")) {
                assertThat(secret.at("/metadata/labels").has("cnpg.io/reload"))
                        .as("%s is watched by the database's operator", Manifests.name(secret))
                        .isTrue();
            }
            Map<String, String> data = new HashMap<>();
            secret.get("stringData").forEachEntry((name, value) -> data.put(name, value.asText()));
            values.put(Manifests.name(secret), data);
        }
        Pattern.compile("INDEXWERK_TOKEN_(\\w+)=(.+)")
                .matcher(Files.readString(tokens))
                .results()
                .forEach(line -> tokensByRole.put(line.group(1).toLowerCase(Locale.ROOT), line.group(2)));

        for (JsonNode user : manifests.ofKind("KafkaUser")) {
            String password = UUID.randomUUID().toString();
            String login =
                    "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                            .formatted(Manifests.name(user), password);
            values.put(Manifests.name(user), Map.of("password", password, "sasl.jaas.config", login));
        }
        Map<String, String> authority = Map.of("ca.crt", certificate);
        manifests.ofKind("Kafka").forEach(kafka -> values.put(Manifests.name(kafka) + "-cluster-ca-cert", authority));
        manifests.ofKind("Cluster").forEach(cluster -> values.put(Manifests.name(cluster) + "-ca", authority));
        values.put("fix-tls", Map.of("tls.crt", certificate, "tls.key", key));
        values.put("desk-client", Issuer.CLIENT);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    Map<String, String> get(String name) {
        assertThat(values.keySet()).as("the Secrets").contains(name);
        return values.get(name);
    }

    /** The value that a reference with {@code name} and {@code key} stands for. */
    String get(JsonNode reference) {
        Map<String, String> secret = get(reference.get("name").asText());
        assertThat(secret.keySet())
                .as("the keys for %s", reference)
                .contains(reference.get("key").asText());
        return secret.get(reference.get("key").asText());
    }

    String token(String role) {
        return tokensByRole.get(role);
    }
}
