package org.indexwerk.formats.definitions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;
import org.jspecify.annotations.Nullable;

/**
 * The YAML of each version of a definition. A decision that replaces the underlying has no YAML, so its text is derived
 * from the version before.
 */
public final class VersionTexts {
    private VersionTexts() {}

    /** One text a version, in their order. */
    public static List<String> of(Timeline timeline, String firstText) {
        List<String> texts = new ArrayList<>();
        String text = firstText;
        for (Timeline.Version version : timeline.versions()) {
            Decision.Terms terms =
                    version.decision() == null ? null : version.decision().terms();
            if (terms instanceof Decision.Amendment amendment) {
                text = version.definition().variantOf() == null
                        ? amendment.text() + "\n"
                        : ofVariant(amendment.text(), version.definition());
            } else if (terms instanceof Decision.Replacement replacement) {
                text = onUnderlying(text, replacement.underlying());
            }
            texts.add(text);
        }
        return texts;
    }

    private static String onUnderlying(String text, String underlying) {
        return rewritten(text, root -> {}, rules -> {
            rules.remove("futures");
            rules.put("underlying", DecisionWriter.scalar(underlying));
        });
    }

    /** A definition that stands by itself, from that of the variant's main index. */
    static String ofVariant(String mainText, IndexDefinition variant) {
        Identifiers codes = variant.identifiers();
        Map<String, @Nullable String> identifiers = new LinkedHashMap<>();
        identifiers.put("isin", codes.isin());
        identifiers.put("wkn", codes.wkn());
        identifiers.put("ric", codes.ric());
        identifiers.put("bloomberg", codes.bloomberg());
        identifiers.values().removeIf(Objects::isNull);
        return rewritten(
                mainText,
                root -> {
                    root.keySet().removeAll(Set.of("variants", "identifiers"));
                    root.put("id", DecisionWriter.scalar(variant.id()));
                    root.put("name", DecisionWriter.scalar(variant.name()));
                    root.put("currency", variant.currency());
                    root.put(
                            "variantOf",
                            "{id: " + DecisionWriter.scalar(variant.main().id()) + ", currency: "
                                    + variant.main().currency() + "}");
                    if (!identifiers.isEmpty()) {
                        root.put(
                                "identifiers",
                                identifiers.entrySet().stream()
                                        .map(code -> code.getKey() + ": "
                                                + DecisionWriter.scalar(String.valueOf(code.getValue())))
                                        .collect(Collectors.joining(", ", "{", "}")));
                    }
                },
                rules -> rules.put(
                        "returns",
                        String.valueOf(variant.methodology().inputs().payments())
                                .toLowerCase(Locale.ROOT)));
    }

    /**
     * The text with its own settings and those of its methodology changed. Only the comments at the top stay, since one of
     * them can say that the data is generated.
     */
    private static String rewritten(
            String text, Consumer<Map<String, String>> changeRoot, Consumer<Map<String, String>> changeRules) {
        StringBuilder out = new StringBuilder();
        text.lines().takeWhile(line -> line.startsWith("#")).forEach(line -> out.append(line)
                .append('\n'));
        new Report().reading("definition", findings -> {
            YamlNode.Mapping root = (YamlNode.Mapping) YamlParser.parse(text, findings);
            Map<String, String> own = written(root);
            changeRoot.accept(own);
            own.forEach((key, value) -> {
                YamlNode.Pair pair = root.pairs().get(key);
                if (MethodFormats.named(key).isPresent()
                        && pair != null
                        && pair.value() instanceof YamlNode.Mapping rules) {
                    Map<String, String> settings = written(rules);
                    changeRules.accept(settings);
                    out.append(key).append(":\n");
                    settings.forEach((name, setting) -> out.append("  " + name + ": " + setting + "\n"));
                } else {
                    out.append(key + ": " + value + "\n");
                }
            });
        });
        return out.toString();
    }

    private static Map<String, String> written(YamlNode.Mapping mapping) {
        Map<String, String> settings = new LinkedHashMap<>();
        mapping.pairs().forEach((key, pair) -> settings.put(DecisionWriter.scalar(key), inline(pair.value())));
        return settings;
    }

    static String inline(YamlNode node) {
        return inline(node, DecisionWriter::scalar);
    }

    static String inline(YamlNode node, UnaryOperator<String> scalar) {
        if (node instanceof YamlNode.Sequence list) {
            return list.items().stream().map(item -> inline(item, scalar)).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof YamlNode.Mapping mapping) {
            return mapping.pairs().entrySet().stream()
                    .map(setting -> scalar.apply(setting.getKey()) + ": "
                            + inline(setting.getValue().value(), scalar))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return scalar.apply(((YamlNode.Scalar) node).text());
    }
}
