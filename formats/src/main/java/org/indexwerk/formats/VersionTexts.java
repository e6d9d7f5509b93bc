package org.indexwerk.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;

/** The YAML of each version of a definition. A replacement comes without one, so it is written from the one before. */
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
                text = amendment.text() + "\n";
            } else if (terms instanceof Decision.Replacement replacement) {
                text = onUnderlying(text, replacement.underlying());
            }
            texts.add(text);
        }
        return texts;
    }

    /** Only the comments at the top stay, since one of them can say that the data is generated. */
    private static String onUnderlying(String text, String underlying) {
        StringBuilder out = new StringBuilder();
        text.lines().takeWhile(line -> line.startsWith("#")).forEach(line -> out.append(line)
                .append('\n'));
        new Report().reading("definition", findings -> {
            YamlNode.Mapping root = (YamlNode.Mapping) YamlParser.parse(text, findings);
            written(root).forEach((key, value) -> {
                YamlNode.Pair pair = root.pairs().get(key);
                boolean holdsIt = MethodFormats.named(key).isPresent();
                if (holdsIt && pair != null && pair.value() instanceof YamlNode.Mapping rules) {
                    Map<String, String> settings = written(rules);
                    settings.remove("futures");
                    settings.put("underlying", DecisionWriter.scalar(underlying));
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
        if (node instanceof YamlNode.Sequence list) {
            return list.items().stream().map(VersionTexts::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof YamlNode.Mapping mapping) {
            return written(mapping).entrySet().stream()
                    .map(setting -> setting.getKey() + ": " + setting.getValue())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return DecisionWriter.scalar(((YamlNode.Scalar) node).text());
    }
}
