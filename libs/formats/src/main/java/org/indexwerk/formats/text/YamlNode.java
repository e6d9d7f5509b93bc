package org.indexwerk.formats.text;

import java.util.List;
import java.util.Map;

/** A value of a YAML file, with its line. Scalars stay text, so that {@code NO} is Norway and {@code 0700} a ticker. */
public sealed interface YamlNode {
    int line();

    /** A single value, which starts {@code offset} code points into the file. An absent value is empty. */
    record Scalar(int line, int offset, String text) implements YamlNode {}

    /** A list. */
    record Sequence(int line, List<YamlNode> items) implements YamlNode {}

    /** Keys and their values, in the file's order. */
    record Mapping(int line, Map<String, Pair> pairs) implements YamlNode {}

    /** A key and its value. */
    record Pair(Scalar key, YamlNode value) {}
}
