package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    @ParameterizedTest
    @ValueSource(strings = {"laptop", "production", "restore"})
    void everyResourceMeetsItsSchema(String overlay) {
        assertThat(Manifests.of(overlay).all())
                .isNotEmpty()
                .flatMap(resource -> Schemas.problems(resource).stream()
                        .map(problem -> Manifests.title(resource) + ": " + problem)
                        .toList())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Deployment/rebalance | /spec/template/spec/containers/0/livenesProbe | {}     | livenesProbe
            Deployment/rebalance | /spec/template/spec/containers/0/name         |        | name
            Deployment/rebalance | /spec/template/spec/containers/0/env/1/value  | [5]    | value
            Deployment/rebalance | /spec/replicas                                | two    | two
            Deployment/rebalance | /apiVersion                                   | v1     | no schema
            Ingress/public       | /spec/rules/0/http/paths/0/pathType           |        | pathType
            Kafka/indexwerk      | /spec/kafka/listeners/0/type                  | inside | type
            Kafka/indexwerk      | /spec/zookeeper                               | {}     | zookeeper
            KafkaUser/kafka-feed | /spec/authorization/acls/0/operations         | [Send] | operations
            Cluster/postgres     | /spec/standbys                                | 2      | standbys
            Cluster/postgres     | /spec/postgresql/parameters/max_connections   | 450    | max_connections
            ScheduledBackup/nightly | /spec/schedule                             | 30 2 * * * | schedule
            """)
    void aFaultIsFound(String title, String field, @Nullable String value, String named) {
        JsonNode damaged =
                Manifests.of("production").damage(title, field, value).get(title);

        assertThat(Schemas.problems(damaged)).anyMatch(problem -> problem.contains(named));
    }
}
