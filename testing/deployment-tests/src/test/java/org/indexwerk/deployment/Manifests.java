package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The resources that Kustomize renders from an overlay. */
record Manifests(List<JsonNode> all) {
    static final List<String> SERVICES =
            List.of("market-data", "corporate-actions", "rebalance", "index-calc", "publication");
    static final String POD = "/spec/template/spec";
    static final String CONTAINER = POD + "/containers/0";

    private static final Map<String, String> RENDERED = new ConcurrentHashMap<>();

    /** A copy that the caller may change. */
    static Manifests of(String overlay) {
        return new Manifests(Tools.parse(RENDERED.computeIfAbsent(overlay, Manifests::render)));
    }

    static String name(JsonNode resource) {
        return resource.at("/metadata/name").asText();
    }

    static String title(JsonNode resource) {
        return resource.get("kind").asText() + "/" + name(resource);
    }

    /** Whether a pod or namespace with these labels is among those selected. */
    static boolean selects(JsonNode wanted, JsonNode labels) {
        return wanted.propertyStream().allMatch(label -> label.getValue().equals(labels.get(label.getKey())));
    }

    List<JsonNode> ofKind(String kind) {
        return all.stream()
                .filter(resource -> resource.get("kind").asText().equals(kind))
                .toList();
    }

    Optional<JsonNode> find(String title) {
        return all.stream().filter(resource -> title(resource).equals(title)).findFirst();
    }

    JsonNode get(String title) {
        return find(title).orElseThrow(() -> new AssertionError("There is no " + title + "."));
    }

    /** Sets the field at {@code pointer} to a YAML value, or removes it, so as to show that a check notices. */
    Manifests damage(String title, String pointer, @Nullable String value) {
        JsonPointer field = JsonPointer.compile(pointer);
        ObjectNode parent = (ObjectNode) get(title).requiredAt(field.head());
        if (value == null) {
            assertThat(parent.remove(field.last().getMatchingProperty())).isNotNull();
        } else {
            parent.set(
                    field.last().getMatchingProperty(),
                    Tools.parse("value: " + value).get(0).get("value"));
        }
        return this;
    }

    private static String render(String overlay) {
        Path folder = Tools.ROOT.resolve("k8s/overlays").resolve(overlay);
        return Tools.run(Tools.need("kustomize"), "build", folder).orFail();
    }
}
