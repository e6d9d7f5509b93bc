package org.indexwerk.formats.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What a setting's value looks like.
 *
 * @param keywords those of JSON Schema, apart from what {@code settings} and {@code choices} give
 * @param settings the keys that it holds, if it is a group of settings
 * @param choices sets of keys, of each of which exactly one must be set
 */
public record Shape(Map<String, Object> keywords, List<Setting> settings, List<List<String>> choices) {
    private static final String ORDINAL =
            "(first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|\\d+(st|nd|rd|th))";

    public static final Shape TEXT = ofType("string").with("minLength", 1);
    public static final Shape ID =
            ofType(List.of("string", "number")).with("minLength", 1).with("maxLength", 100);
    public static final Shape NUMBER = ofType("number");
    public static final Shape TRUTH = ofType("boolean");
    public static final Shape DATE = matching("\\d{4}-\\d\\d?-\\d\\d?");
    public static final Shape PERCENT = matching("[-+]?(\\d+([.,]\\d*)?|\\.\\d+) ?%");
    public static final Shape CURRENCY = matching("[A-Za-z]{3}");

    /** A checker that follows YAML 1.1 takes NO, which is Norway, for false. */
    public static final Shape COUNTRY = anyOf(ofType("string").with("minLength", 2), TRUTH.with("const", false));

    public static final Shape MONTH = anyOf(
            whole(1, 12),
            matching("([Jj]an|[Ff]eb|[Mm]ar|[Aa]pr|[Mm]ay|[Jj]un|[Jj]ul|[Aa]ug|[Ss]ep|[Oo]ct|[Nn]ov|[Dd]ec)[a-z]*"));
    public static final Shape DAY_OF_MONTH = matching(
                    "(" + ORDINAL
                            + "( (to )?last)?|last) (business day|([Mm]on|[Tt]ues|[Ww]ednes|[Tt]hurs|[Ff]ri|[Ss]atur|[Ss]un)day)")
            .with("examples", List.of("third friday", "last business day", "5th last business day"));

    private static Shape ofType(Object type) {
        return new Shape(Map.of("type", type), List.of(), List.of());
    }

    public static Shape matching(String pattern) {
        return ofType("string").with("pattern", "^" + pattern + "$");
    }

    public static Shape whole(int least, int most) {
        return ofType("integer").with("minimum", least).with("maximum", most);
    }

    public static Shape choice(String... words) {
        return new Shape(Map.of("enum", List.of(words)), List.of(), List.of());
    }

    /** A single value counts as a list of one. */
    public static Shape listOf(Shape item) {
        return anyOf(ofType("array").with("items", item), item).holding(item);
    }

    /** Values under keys that the user chooses. */
    public static Shape mapOf(Shape value) {
        return ofType("object")
                .with("minProperties", 1)
                .with("additionalProperties", value)
                .holding(value);
    }

    /** If one of them is a group, the reader checks a value that holds settings against that one. */
    public static Shape anyOf(Shape... shapes) {
        Shape any = new Shape(Map.of("anyOf", List.of(shapes)), List.of(), List.of());
        for (Shape shape : shapes) {
            any = shape.settings.isEmpty() ? any : any.holding(shape);
        }
        return any;
    }

    public static Shape group(Setting... settings) {
        return new Shape(Map.of("type", "object", "additionalProperties", false), List.of(settings), List.of());
    }

    private Shape holding(Shape inner) {
        return new Shape(keywords, inner.settings, inner.choices);
    }

    public Shape exactlyOneOf(String... keys) {
        List<List<String>> more = new ArrayList<>(choices);
        more.add(List.of(keys));
        return new Shape(keywords, settings, more);
    }

    /** With one more keyword of JSON Schema. It helps editors; the reader checks the value itself. */
    public Shape with(String keyword, Object value) {
        Map<String, Object> more = new HashMap<>(keywords);
        more.put(keyword, value);
        return new Shape(more, settings, choices);
    }

    Shape of(String key) {
        return settings.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow()
                .shape();
    }

    /** Its JSON Schema, as maps and lists. */
    Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        new TreeMap<>(keywords).forEach((keyword, value) -> schema.put(keyword, plain(value)));
        if (Objects.equals(keywords.get("additionalProperties"), false)) {
            Map<String, Object> properties = new LinkedHashMap<>();
            settings.forEach(setting -> properties.put(setting.key(), setting.schema()));
            schema.put(
                    "required",
                    settings.stream()
                            .filter(Setting::required)
                            .map(Setting::key)
                            .toList());
            schema.put("properties", properties);
            if (!choices.isEmpty()) {
                schema.put(
                        "allOf",
                        choices.stream()
                                .map(keys -> Map.of(
                                        "oneOf",
                                        keys.stream()
                                                .map(key -> Map.of("required", List.of(key)))
                                                .toList()))
                                .toList());
            }
        }
        return schema;
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Shape::plain).toList();
        }
        return value instanceof Shape shape ? shape.schema() : value;
    }
}
