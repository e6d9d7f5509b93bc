package org.indexwerk.formats.settings;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * One mapping of a YAML file. A value that is missing or wrong is reported and read as null, so that one pass finds
 * every fault.
 */
public final class Section {
    private final String path;
    private final int line;
    private final Map<String, YamlNode.Pair> pairs;
    private final File file;
    private final Map<String, Integer> linesByPath;
    private final int errorsBefore;
    private Shape shape = Shape.group();
    private final Set<String> misspelt = new HashSet<>();

    /** What all sections of one file share. */
    private static final class File {
        final Findings findings;
        final Map<String, Integer> linesByPath = new HashMap<>();
        final List<YamlNode.Scalar> references = new ArrayList<>();
        int errors;
        String mainId = "";

        File(Findings findings) {
            this.findings = findings;
        }

        void error(int line, String message) {
            errors++;
            findings.error(line, message);
        }
    }

    private Section(String path, int line, YamlNode.Mapping mapping, File file) {
        this.path = path;
        this.line = line;
        this.pairs = mapping.pairs();
        this.file = file;
        linesByPath = file.linesByPath;
        errorsBefore = file.errors;
        pairs.forEach((key, pair) -> linesByPath.put(pathOf(key), pair.key().line()));
    }

    public static Section root(YamlNode node, Findings findings) {
        if (node instanceof YamlNode.Mapping mapping) {
            return new Section("", mapping.line(), mapping, new File(findings));
        }
        throw new Refusal(node.line(), "The file must hold settings, one a line, as 'key: value'.");
    }

    /** Reports the keys that the shape does not know, and those that it needs and that are missing. */
    public Section shapedAs(Shape group) {
        shape = group;
        allow(group.settings().stream().map(Setting::key).toList());
        group.choices().forEach(keys -> requireOneOf(keys.toArray(String[]::new)));
        require(group.settings().stream()
                .filter(Setting::required)
                .map(Setting::key)
                .toArray(String[]::new));
        return this;
    }

    /** The group of settings under a key, checked against its part of this section's shape. */
    public @Nullable Section part(String key) {
        Section part = section(key);
        return part == null ? null : part.shapedAs(shape.of(key));
    }

    /** Whether a fault has been reported since this section was opened. */
    public boolean hasErrors() {
        return file.errors > errorsBefore;
    }

    /** The id of an instrument, a rate, a futures root or another index. Its place is kept, so that it can be respelt. */
    public @Nullable String reference(String key) {
        String id = value(key, "an id", Scalars::id);
        if (id != null && node(key) instanceof YamlNode.Scalar scalar) {
            refersTo(scalar);
        }
        return id;
    }

    /** A list of such ids. */
    public List<String> references(String key) {
        YamlNode node = node(key);
        for (YamlNode item : node instanceof YamlNode.Sequence list
                ? list.items()
                : Stream.ofNullable(node).toList()) {
            if (item instanceof YamlNode.Scalar scalar) {
                refersTo(scalar);
            }
        }
        return values(key, "a list of ids", Scalars::id);
    }

    /** The groups of settings in a list under a key, each checked against its part of this section's shape. */
    public List<Section> parts(String key) {
        YamlNode node = node(key);
        List<Section> parts = new ArrayList<>();
        for (YamlNode item : node instanceof YamlNode.Sequence list
                ? list.items()
                : Stream.ofNullable(node).toList()) {
            if (item instanceof YamlNode.Mapping mapping) {
                parts.add(new Section(pathOf(key) + "[" + parts.size() + "]", mapping.line(), mapping, file)
                        .shapedAs(shape.of(key)));
            } else {
                file.error(item.line(), "Each of " + pathOf(key) + " must hold settings. Write them as {key: value}.");
            }
        }
        return parts;
    }

    public void refersTo(YamlNode.Scalar id) {
        file.references.add(id);
    }

    /** Where the whole file names such ids. */
    public List<YamlNode.Scalar> references() {
        return file.references;
    }

    /** Reports every key but these. */
    public void allow(List<String> known) {
        pairs.forEach((key, pair) -> {
            if (!known.contains(key)) {
                Words.nearest(key, known).ifPresent(misspelt::add);
                file.error(
                        pair.key().line(),
                        Words.quote(key) + " is no setting" + (path.isEmpty() ? "" : " of " + path) + ". "
                                + Words.hint(key, known));
            }
        });
    }

    /** Reports the keys that are missing, unless a misspelt one has already pointed at them. */
    public void require(String... keys) {
        for (String key : keys) {
            if (!has(key) && !misspelt.contains(key)) {
                file.error(line, pathOf(key) + " is missing. Add it.");
            }
        }
    }

    /** Reports unless exactly one of the keys is set. */
    void requireOneOf(String... keys) {
        List<String> present = Stream.of(keys).filter(this::has).toList();
        String choice = "exactly one of " + String.join(", ", keys) + ".";
        if (present.size() > 1) {
            error(present.get(1), "Both " + present.get(0) + " and " + present.get(1) + " are set. Keep " + choice);
        } else if (present.isEmpty() && Stream.of(keys).noneMatch(misspelt::contains)) {
            file.error(line, (path.isEmpty() ? "A definition" : path) + " needs " + choice + " Add one.");
        }
    }

    /** Reports a key that the other settings leave no place for. {@code why} is a sentence without its full stop. */
    public void refuse(String key, String why) {
        if (has(key)) {
            error(key, why + ", so " + pathOf(key) + " has no place here. Remove it.");
        }
    }

    /** The id of the index that the file defines or, for a variant, of its main index. */
    public String mainId() {
        return file.mainId;
    }

    public void setMainId(String id) {
        file.mainId = id;
    }

    public boolean has(String key) {
        return pairs.containsKey(key);
    }

    public Collection<YamlNode.Pair> pairs() {
        return pairs.values();
    }

    public @Nullable YamlNode node(String key) {
        YamlNode.Pair pair = pairs.get(key);
        return pair == null ? null : pair.value();
    }

    public Map<String, Integer> linesByPath() {
        return linesByPath;
    }

    public void error(String key, String message) {
        file.error(linesByPath.getOrDefault(pathOf(key), line), message);
    }

    /** The mapping under a key, whose own keys are free. */
    public @Nullable Section section(String key) {
        YamlNode.Pair pair = pairs.get(key);
        if (pair == null) {
            return null;
        }
        if (pair.value() instanceof YamlNode.Mapping mapping) {
            return new Section(pathOf(key), pair.key().line(), mapping, file);
        }
        error(key, pathOf(key) + " must hold settings. Write them as {key: value}, or indented on the lines below.");
        return null;
    }

    public @Nullable Section section(String key, List<String> known) {
        Section section = section(key);
        if (section != null) {
            section.allow(known);
        }
        return section;
    }

    /** The value under a key. {@code parser} gives null or throws for a text that is not {@code expected}. */
    public <T> @Nullable T value(String key, String expected, Function<String, @Nullable T> parser) {
        YamlNode node = node(key);
        return node == null ? null : parse(key, node, expected, parser);
    }

    /** The values of a list. A single value counts as a list of one. */
    public <T> List<T> values(String key, String expected, Function<String, @Nullable T> parser) {
        YamlNode node = node(key);
        List<T> values = new ArrayList<>();
        if (node != null) {
            for (YamlNode item : node instanceof YamlNode.Sequence list ? list.items() : List.of(node)) {
                T value = parse(key, item, expected, parser);
                if (value != null) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    public @Nullable String text(String key) {
        return value(key, "a text", text -> text);
    }

    public @Nullable LocalDate date(String key) {
        return value(key, "a date such as 2024-03-08", Scalars::date);
    }

    public @Nullable Double number(String key) {
        return value(key, "a number such as 100 or 2.5, with no thousands separators", Scalars::number);
    }

    public @Nullable Integer whole(String key) {
        return value(key, "a whole number", Scalars::whole);
    }

    public @Nullable Double fraction(String key) {
        return value(
                key, "it with a % sign, such as 1.65%, since 1.65 and 0.0165 cannot be told apart", Scalars::fraction);
    }

    /** One of some words, in any letter case. The words are those of the constants, in their order. */
    public <E extends Enum<E>> @Nullable E choice(String key, E[] constants, String... words) {
        return value(key, String.join(" or ", words), text -> {
            for (int i = 0; i < words.length; i++) {
                if (Words.key(words[i]).equals(Words.key(text))) {
                    return constants[i];
                }
            }
            return null;
        });
    }

    /** Makes a value whose constructor checks it, and reports a refusal at the setting that it names. */
    public <T> @Nullable T checked(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidValueException e) {
            file.error(linesByPath.getOrDefault(e.key(), line), String.valueOf(e.getMessage()));
            return null;
        }
    }

    private <T> @Nullable T parse(String key, YamlNode node, String expected, Function<String, @Nullable T> parser) {
        String found = node instanceof YamlNode.Sequence ? "is a list" : "holds settings";
        if (node instanceof YamlNode.Scalar scalar) {
            try {
                T value = scalar.text().isEmpty() ? null : parser.apply(scalar.text());
                if (value != null) {
                    return value;
                }
                found = scalar.text().isEmpty() ? "has no value" : "is " + Words.quote(scalar.text());
            } catch (InvalidValueException e) {
                file.error(node.line(), String.valueOf(e.getMessage()));
                return null;
            } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
                found = "is " + Words.quote(scalar.text());
            }
        }
        file.error(node.line(), pathOf(key) + " " + found + ". Write " + expected + ".");
        return null;
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
