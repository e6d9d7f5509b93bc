package org.indexwerk.formats.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds {@link YamlNode}s from SnakeYAML's events, within the limits. No tag ever makes an object. */
public final class YamlParser {
    private final Parser events;
    private final Findings findings;
    private final Map<String, YamlNode> anchors = new HashMap<>();
    private int aliases;

    private YamlParser(String text, Findings findings) {
        this.events = new ParserImpl(new StreamReader(text), new LoaderOptions());
        this.findings = findings;
    }

    /** The file's one document; an empty mapping if it has none. Throws a {@link Refusal} if it is no YAML. */
    public static YamlNode parse(String text, Findings findings) {
        requireSize(text.length());
        try {
            return new YamlParser(text, findings).document();
        } catch (MarkedYAMLException e) {
            String problem = Words.printable(String.valueOf(e.getProblem()));
            throw new Refusal(
                    e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1,
                    "This is not valid YAML: " + problem + ". "
                            + (problem.contains("TAB")
                                    ? "Indent with spaces, not tabs."
                                    : "Check the indentation and the brackets, and put text with ': ' or a leading sign in quotes."));
        } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // SnakeYAML lets the last two escape on a broken escape sequence or surrogate pair.
            throw new Refusal(
                    0,
                    "This is not valid YAML: it holds characters that YAML forbids. Save it as plain text in UTF-8.");
        }
    }

    public static void requireSize(long bytes) {
        if (bytes > Limits.YAML_BYTES) {
            throw new Refusal(
                    0,
                    "The file is larger than the limit of " + Limits.text(Limits.YAML_BYTES)
                            + " for YAML. Shorten it.");
        }
    }

    private YamlNode document() {
        YamlNode root = null;
        events.getEvent();
        while (!events.checkEvent(Event.ID.StreamEnd)) {
            events.getEvent();
            YamlNode node = node(1);
            events.getEvent();
            if (node instanceof YamlNode.Scalar scalar && scalar.text().isEmpty()) {
                continue;
            }
            if (root != null) {
                throw new Refusal(node.line(), "A second document starts here. Give it a file of its own.");
            }
            root = node;
        }
        return root == null ? new YamlNode.Mapping(1, Map.of()) : root;
    }

    private YamlNode node(int depth) {
        Event event = events.getEvent();
        int line = event.getStartMark().getLine() + 1;
        if (depth > Limits.YAML_DEPTH) {
            throw new Refusal(
                    line,
                    "The nesting is deeper than the limit of " + Limits.YAML_DEPTH
                            + " levels. Check the brackets and the indentation.");
        }
        if (event instanceof AliasEvent alias) {
            return aliased(alias.getAnchor(), line);
        }
        YamlNode node;
        if (event instanceof ScalarEvent scalar) {
            boolean absent = scalar.isPlain()
                    && (scalar.getValue().equals("~") || scalar.getValue().equals("null"));
            node = new YamlNode.Scalar(
                    line, event.getStartMark().getIndex(), absent ? "" : Words.plain(Words.trim(scalar.getValue())));
        } else {
            node = event.is(Event.ID.SequenceStart) ? sequence(line, depth) : mapping(line, depth);
            events.getEvent();
        }
        if (event instanceof NodeEvent named && named.getAnchor() != null) {
            anchors.put(named.getAnchor(), node);
        }
        return node;
    }

    private YamlNode aliased(String anchor, int line) {
        if (++aliases > Limits.YAML_ALIASES) {
            throw new Refusal(
                    line,
                    "There are more aliases than the limit of " + Limits.YAML_ALIASES + ". Write the values out.");
        }
        YamlNode node = anchors.get(anchor);
        if (node == null) {
            throw new Refusal(
                    line,
                    "The alias " + Words.quote(anchor)
                            + " has no anchor above it. Add one, or put a text that starts with * in quotes.");
        }
        return node;
    }

    private YamlNode sequence(int line, int depth) {
        List<YamlNode> items = new ArrayList<>();
        while (!events.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth + 1));
        }
        return new YamlNode.Sequence(line, items);
    }

    private YamlNode mapping(int line, int depth) {
        Map<String, YamlNode.Pair> pairs = new LinkedHashMap<>();
        Map<String, YamlNode.Pair> merged = Map.of();
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            YamlNode keyNode = node(depth + 1);
            YamlNode value = node(depth + 1);
            if (!(keyNode instanceof YamlNode.Scalar key)) {
                throw new Refusal(keyNode.line(), "A key must be a word, not a list or a mapping. Check the brackets.");
            }
            if (key.text().equals("<<") && value instanceof YamlNode.Mapping other && merged.isEmpty()) {
                merged = other.pairs();
                continue;
            }
            YamlNode.Pair earlier = pairs.putIfAbsent(key.text(), new YamlNode.Pair(key, value));
            if (earlier != null) {
                findings.error(
                        key.line(),
                        Words.quote(key.text()) + " is already set on line "
                                + earlier.key().line() + ". Remove one of them.");
            }
        }
        merged.forEach(pairs::putIfAbsent);
        return new YamlNode.Mapping(line, pairs);
    }
}
