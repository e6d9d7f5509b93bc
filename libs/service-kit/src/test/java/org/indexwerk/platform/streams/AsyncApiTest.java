package org.indexwerk.platform.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.results.PackedNumbers;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.contracts.steps.Adjustments;
import org.indexwerk.contracts.steps.Reviews;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Holds docs/asyncapi.yaml against the records that travel. */
class AsyncApiTest {
    private static final ObjectMapper JSON = Messages.json();

    private final JsonNode document;
    private final Map<String, JsonNode> schemasOfRecords = new TreeMap<>();

    AsyncApiTest() throws IOException {
        document = new YAMLMapper()
                .readTree(Path.of(System.getProperty("indexwerk.root"), "docs", "asyncapi.yaml")
                        .toFile());
    }

    @Test
    void everyTopicIsAChannelWithAnOperation() {
        List<String> topics = Stream.concat(
                        Stream.of(StreamName.values()).map(StreamName::id),
                        Stream.of("feed", "levels", "receipts", "dead-letters"))
                .toList();

        assertThat(document.path("channels").findValuesAsText("address"))
                .containsExactlyInAnyOrderElementsOf(
                        topics.stream().map(topic -> "indexwerk." + topic).toList());
        assertThat(document.path("operations").findValuesAsText("$ref"))
                .containsExactlyInAnyOrderElementsOf(
                        topics.stream().map(topic -> "#/channels/" + topic).toList());
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }

    @Test
    void theSchemasAreThoseOfTheRecords() throws ClassNotFoundException {
        assertThat(message("adjustments").path("payload")).isEqualTo(schemaOf(Adjustments.class));
        assertThat(message("reviews").path("payload")).isEqualTo(schemaOf(Reviews.class));
        assertThat(message("receipt").path("payload")).isEqualTo(schemaOf(Receipt.class));
        assertThat(message("results").path("x-head"))
                .isEqualTo(schemaOf(Class.forName(ResultsCodec.class.getName() + "$Head")));

        ObjectNode documented = document.at("/components/schemas").deepCopy();
        documented.remove("FrameHeaders");
        assertThat(documented.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(schemasOfRecords.keySet());
        assertSoftly(softly -> schemasOfRecords.forEach((name, schema) -> {
            JsonNode written = ((ObjectNode) documented.get(name)).without("description");
            softly.assertThat(written).as(name).isEqualTo(schema);
        }));
    }

    @Test
    void theBinaryMessagesHaveTheirFieldsAndVersions() {
        FactBatch batch = FactBatch.of(Instant.EPOCH, "source", "submitter", FactSet.EMPTY);
        TickEntry entry = new TickEntry(0, TickEntry.Feed.NONE, 0, TickColumns.EMPTY);

        assertBinary(message("factBatch"), FactBatch.class, batch.encode());
        assertBinary(message("tickEntry"), TickEntry.class, entry.encode());
        assertThat(new PackedNumbers.Reader(ResultsCodec.encode(Results.of(0, List.of()))).number())
                .isEqualTo(message("results").path("x-version").asLong());
    }

    @Test
    void aJsonMessageStartsWithItsVersion() {
        int first = Messages.encode(new Adjustments(0, Map.of()))[0];

        assertThat(List.of("adjustments", "reviews", "receipt"))
                .allMatch(name -> message(name).path("x-version").asInt() == first);
    }

    @Test
    void aFrameHasItsHeaders() {
        Headers headers = Frame.heartbeat(0).headers(0);
        JsonNode documented = document.at("/components/schemas/FrameHeaders/properties");

        assertThat(documented.fieldNames())
                .toIterable()
                .containsExactlyElementsOf(
                        Stream.of(headers.toArray()).map(Header::key).toList());
        assertThat(headers.lastHeader("version").value())
                .asString(StandardCharsets.US_ASCII)
                .isEqualTo(documented.at("/version/const").asText());
    }

    private JsonNode message(String name) {
        return document.at("/components/messages/" + name);
    }

    private static void assertBinary(JsonNode message, Class<?> type, byte[] encoded) {
        assertThat(new String(encoded, 1, encoded[0], StandardCharsets.UTF_8))
                .isEqualTo(message.path("x-version").asText());
        assertThat(message.path("x-fields").fieldNames())
                .toIterable()
                .containsExactlyElementsOf(Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList());
    }

    private JsonNode schemaOf(Class<?> type) {
        return schemaOf(JSON.constructType(type));
    }

    private JsonNode schemaOf(JavaType type) {
        Class<?> raw = type.getRawClass();
        ObjectNode schema = JSON.createObjectNode();
        if (type.isCollectionLikeType()) {
            return schema.put("type", "array").set("items", schemaOf(type.getContentType()));
        } else if (type.isMapLikeType()) {
            return schema.put("type", "object").set("additionalProperties", schemaOf(type.getContentType()));
        } else if (type.isEnumType()) {
            return schema.put("type", "string").set("enum", JSON.valueToTree(raw.getEnumConstants()));
        } else if (raw == Instant.class) {
            return schema.put("type", "string").put("format", "date-time");
        } else if (raw == YearMonth.class) {
            return schema.put("type", "string");
        } else if (raw == LocalDate.class) {
            return schema.put("type", "string").put("format", "date");
        } else if (Set.of(int.class, long.class, Integer.class, Long.class).contains(raw)) {
            return schema.put("type", "integer");
        } else if (Set.of(double.class, Double.class, BigDecimal.class).contains(raw)) {
            return schema.put("type", "number");
        } else if (raw == String.class || raw == boolean.class) {
            return schema.put("type", raw == String.class ? "string" : "boolean");
        }
        return referenceTo(type);
    }

    /** The properties are Jackson's, because it also writes what looks like a getter. */
    private JsonNode referenceTo(JavaType type) {
        var written = JSON.getSerializationConfig().introspect(type);
        if (written.findJsonValueAccessor() != null) {
            return schemaOf(written.findJsonValueAccessor().getType());
        }
        ObjectNode schema = JSON.createObjectNode().put("type", "object");
        for (BeanPropertyDefinition property : written.findProperties()) {
            schema.withObjectProperty("properties").set(property.getName(), schemaOf(property.getPrimaryType()));
        }
        for (RecordComponent component : type.getRawClass().getRecordComponents()) {
            if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                schema.withArrayProperty("required").add(component.getName());
            }
        }
        String name = type.getRawClass().getSimpleName();
        schemasOfRecords.put(name, schema);
        return JSON.createObjectNode().put("$ref", "#/components/schemas/" + name);
    }
}
