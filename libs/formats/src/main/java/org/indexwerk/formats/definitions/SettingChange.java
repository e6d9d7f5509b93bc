package org.indexwerk.formats.definitions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;
import org.jspecify.annotations.Nullable;

/**
 * One setting in which two texts of a definition differ. A text that leaves a setting out has no value for it.
 *
 * @param setting its whole path, such as {@code basket.weights.V}
 */
public record SettingChange(
        String setting, @Nullable String before, @Nullable String after) {
    /**
     * The changes, in the order of the older text and then those that are new. Both texts must be readable definitions.
     */
    public static List<SettingChange> between(String older, String newer) {
        Map<String, String> before = settings(older);
        Map<String, String> after = settings(newer);
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .map(setting -> new SettingChange(setting, before.get(setting), after.get(setting)))
                .filter(change -> !Objects.equals(change.before, change.after))
                .toList();
    }

    /** As in "basket.weights.V changes from 50% to 40%". */
    public String words() {
        if (before == null) {
            return setting + " was not set, and becomes " + after;
        }
        return after == null
                ? setting + " was " + before + ", and is no longer set"
                : setting + " changes from " + before + " to " + after;
    }

    private static Map<String, String> settings(String text) {
        Map<String, String> settings = new LinkedHashMap<>();
        new Report().reading("definition", findings -> collect("", YamlParser.parse(text, findings), settings));
        return settings;
    }

    private static void collect(String path, YamlNode node, Map<String, String> settings) {
        if (node instanceof YamlNode.Mapping mapping) {
            mapping.pairs()
                    .forEach((key, pair) -> collect(path.isEmpty() ? key : path + "." + key, pair.value(), settings));
        } else {
            settings.put(path, written(node));
        }
    }

    private static String written(YamlNode node) {
        if (node instanceof YamlNode.Sequence list) {
            return list.items().stream().map(SettingChange::written).collect(Collectors.joining(", ", "[", "]"));
        }
        return node instanceof YamlNode.Scalar scalar ? scalar.text() : VersionTexts.inline(node);
    }
}
