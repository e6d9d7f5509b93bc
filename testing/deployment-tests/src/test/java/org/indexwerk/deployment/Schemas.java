package org.indexwerk.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.kubernetes.client.custom.QuantityFormatException;
import io.kubernetes.client.openapi.JSON;
import io.strimzi.api.kafka.model.kafka.KafkaSpec;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePoolSpec;
import io.strimzi.api.kafka.model.topic.KafkaTopicSpec;
import io.strimzi.api.kafka.model.user.KafkaUserSpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Validates a resource as a strict API server would: an unknown field is an error. */
final class Schemas {
    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4);
    private static final Map<String, String> BUILT_IN_VERSIONS = Map.of(
            "Namespace", "v1",
            "ConfigMap", "v1",
            "Secret", "v1",
            "Service", "v1",
            "Deployment", "apps/v1",
            "PodDisruptionBudget", "policy/v1",
            "HorizontalPodAutoscaler", "autoscaling/v2",
            "Ingress", "networking.k8s.io/v1",
            "NetworkPolicy", "networking.k8s.io/v1");

    private static final Map<String, Class<?>> STRIMZI_SPECS = Map.of(
            "Kafka", KafkaSpec.class,
            "KafkaNodePool", KafkaNodePoolSpec.class,
            "KafkaTopic", KafkaTopicSpec.class,
            "KafkaUser", KafkaUserSpec.class);

    /** Strimzi's models would otherwise keep an unknown field in a map. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }

                // The models also serve the API before v1, whose deprecated fields v1 has dropped.
                @Override
                public boolean hasIgnoreMarker(AnnotatedMember member) {
                    return member.hasAnnotation(Deprecated.class) || super.hasIgnoreMarker(member);
                }
            });

    /** Of the other operators' resources, by API version and kind. */
    private static final Map<String, JsonSchema> SPECS = specs();

    private Schemas() {}

    static List<String> problems(JsonNode resource) {
        String version = resource.path("apiVersion").asText();
        String kind = resource.path("kind").asText();
        if (version.equals(BUILT_IN_VERSIONS.get(kind))) {
            return builtIn("V" + version.charAt(version.length() - 1) + kind, resource);
        }
        List<String> problems = new ArrayList<>(builtIn("V1ObjectMeta", resource.path("metadata")));
        JsonNode spec = resource.path("spec");
        if (version.equals("kafka.strimzi.io/v1") && STRIMZI_SPECS.containsKey(kind)) {
            problems.addAll(strimzi(STRIMZI_SPECS.get(kind), spec));
        } else if (SPECS.containsKey(version + " " + kind)) {
            SPECS.get(version + " " + kind).validate(spec).forEach(problem -> problems.add(problem.toString()));
        } else {
            problems.add("There is no schema for " + version + " " + kind + ".");
        }
        return problems;
    }

    private static List<String> strimzi(Class<?> model, JsonNode spec) {
        try {
            return changed("", spec, STRICT.readTree(STRICT.writeValueAsString(STRICT.treeToValue(spec, model))))
                    .toList();
        } catch (IOException e) {
            return List.of(e.getMessage());
        }
    }

    /** The values that the model did not keep as they were, such as a word that is none of its choices. */
    private static Stream<String> changed(String path, JsonNode given, JsonNode kept) {
        if (kept.isMissingNode()) {
            return Stream.of(path + " is no field, or cannot be " + given + ".");
        }
        if (given.isArray()) {
            return IntStream.range(0, given.size())
                    .boxed()
                    .flatMap(i -> changed(path + "/" + i, given.get(i), kept.path(i)));
        }
        if (given.isObject()) {
            return given.propertyStream()
                    .flatMap(
                            field -> changed(path + "/" + field.getKey(), field.getValue(), kept.path(field.getKey())));
        }
        return given.equals(kept) ? Stream.empty() : Stream.of(path + " cannot be " + given + ".");
    }

    // The generated validator finds unknown and missing fields, and reading the model finds wrong types.
    private static List<String> builtIn(String model, JsonNode resource) {
        JsonElement json = JsonParser.parseString(resource.toString());
        try {
            Class<?> type = Class.forName("io.kubernetes.client.openapi.models." + model);
            type.getMethod("validateJsonElement", JsonElement.class).invoke(null, json);
            JSON.getGson().fromJson(json, type);
            return List.of();
        } catch (InvocationTargetException e) {
            return List.of(e.getCause().toString());
        } catch (JsonParseException | IllegalArgumentException | QuantityFormatException e) {
            return List.of(e.toString());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Map<String, JsonSchema> specs() {
        Map<String, JsonSchema> specs = new HashMap<>();
        resource("/documented-fields.yaml").forEachEntry((kind, spec) -> specs.put(kind, strict(spec)));
        return specs;
    }

    private static JsonSchema strict(JsonNode schema) {
        forbidUnknownFields(schema);
        return FACTORY.getSchema(schema);
    }

    private static void forbidUnknownFields(JsonNode schema) {
        if (schema.has("properties") && !schema.has("x-kubernetes-preserve-unknown-fields")) {
            ((ObjectNode) schema).put("type", "object").put("additionalProperties", false);
            schema.get("properties").forEach(Schemas::forbidUnknownFields);
        } else if (schema.has("items")) {
            forbidUnknownFields(((ObjectNode) schema).put("type", "array").get("items"));
        }
    }

    private static JsonNode resource(String name) {
        try (InputStream text = Objects.requireNonNull(Schemas.class.getResourceAsStream(name), name)) {
            return Tools.YAML.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
