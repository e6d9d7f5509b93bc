package org.indexwerk.formats.definitions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;

/** A definition whose settings are being changed. It is read as a file with those settings would be, and can become one. */
public final class DefinitionDraft {
    /** What reads the same without quotes, inside brackets too: 12.5%, -2, third friday. */
    private static final Pattern BARE = Pattern.compile("(?!null$)-?[A-Za-z0-9][\\w.%()/-]*( [\\w.%()/-]+)*");

    private static final int WIDEST_LINE = 100;

    private final String file;
    private final String heading;
    private final YamlNode.Mapping root;
    private final UnaryOperator<String> spelling;

    private DefinitionDraft(String file, String heading, YamlNode.Mapping root, UnaryOperator<String> spelling) {
        this.file = file;
        this.heading = heading;
        this.root = root;
        this.spelling = spelling;
    }

    /** {@code text} must be a readable definition, and {@code spelling} that of its book. */
    public static DefinitionDraft of(String file, String text, UnaryOperator<String> spelling) {
        String heading = text.lines()
                .takeWhile(line -> line.startsWith("#"))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
        return new DefinitionDraft(file, heading, (YamlNode.Mapping) parse(file, text), spelling);
    }

    /** Throws a {@link BookException}, which names {@code source}, if the text is no YAML. */
    public static YamlNode parse(String source, String text) {
        Report report = new Report();
        List<YamlNode> parsed = new ArrayList<>(1);
        report.reading(source, findings -> parsed.add(YamlParser.parse(text, findings)));
        report.throwIfRefused();
        return parsed.get(0);
    }

    /** Its path in the book. */
    public String file() {
        return file;
    }

    /** With that value for a setting such as {@code factor.rate.lag}. An empty value removes the setting. */
    public DefinitionDraft with(String setting, YamlNode value) {
        return new DefinitionDraft(file, heading, with(root, setting, value), spelling);
    }

    private static YamlNode.Mapping with(YamlNode.Mapping group, String path, YamlNode value) {
        String key = firstKey(group, path);
        boolean removes =
                value instanceof YamlNode.Scalar scalar && scalar.text().isEmpty();
        Map<String, YamlNode.Pair> pairs = new LinkedHashMap<>(group.pairs());
        YamlNode.Pair before = pairs.get(key);
        YamlNode.Scalar name = before == null ? new YamlNode.Scalar(0, 0, key) : before.key();
        if (key.equals(path)) {
            pairs.compute(key, (unused, old) -> removes ? null : new YamlNode.Pair(name, value));
        } else if (before != null && before.value() instanceof YamlNode.Mapping inner) {
            pairs.put(key, new YamlNode.Pair(name, with(inner, path.substring(key.length() + 1), value)));
        } else if (!removes) {
            YamlNode.Mapping empty = new YamlNode.Mapping(0, Map.of());
            pairs.put(key, new YamlNode.Pair(name, with(empty, path.substring(key.length() + 1), value)));
        }
        return new YamlNode.Mapping(group.line(), pairs);
    }

    /** A key that is there may have a dot in it, as the member BRK.B has. */
    private static String firstKey(YamlNode.Mapping group, String path) {
        return group.pairs().keySet().stream()
                .filter(key -> path.equals(key) || path.startsWith(key + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse(path.split("\\.", 2)[0]);
    }

    /** The index, and then its variants. Throws a {@link BookException} with all that is wrong. */
    public List<IndexDefinition> definitions() {
        Report report = new Report();
        Optional<DefinitionFile> found = DefinitionReader.read(file, "", findings -> root, report);
        report.throwIfRefused();
        DefinitionFile read = found.orElseThrow();
        if (!read.references().stream().allMatch(id -> spelling.apply(id.text()).equals(id.text()))) {
            read = read(text(""));
        }
        List<IndexDefinition> all = new ArrayList<>(List.of(read.definition()));
        all.addAll(read.variants());
        return all;
    }

    /**
     * As a file, with every id spelt as the book spells it. Of the comments only those at the top stay, and
     * {@code comment} follows them. Throws as {@link #definitions} does.
     */
    public String text(String comment) {
        StringBuilder text = new StringBuilder(heading);
        if (!comment.isEmpty()) {
            text.append("# ").append(Words.printable(comment)).append('\n');
        }
        write(root, "", text);
        return read(text.toString()).respelt(spelling);
    }

    private DefinitionFile read(String text) {
        Report report = new Report();
        Optional<DefinitionFile> read = DefinitionReader.read(file, text, report);
        report.throwIfRefused();
        return read.orElseThrow();
    }

    private static void write(YamlNode.Mapping group, String indent, StringBuilder text) {
        group.pairs().forEach((key, pair) -> {
            String name = indent + scalar(key) + ":";
            String line = name + " " + inline(pair.value());
            if (pair.value() instanceof YamlNode.Mapping inner
                    && (line.length() > WIDEST_LINE
                            || (indent.isEmpty() && inner.pairs().size() > 2))) {
                text.append(name).append('\n');
                write(inner, indent + "  ", text);
            } else {
                text.append(line).append('\n');
            }
        });
    }

    /** A value as YAML on one line. */
    public static String inline(YamlNode node) {
        return VersionTexts.inline(node, DefinitionDraft::scalar);
    }

    private static String scalar(String text) {
        return BARE.matcher(text).matches() ? text : DecisionWriter.scalar(text);
    }
}
