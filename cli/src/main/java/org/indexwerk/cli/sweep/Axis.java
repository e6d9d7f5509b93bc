package org.indexwerk.cli.sweep;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.cli.CommandException;
import org.indexwerk.formats.definitions.DefinitionDraft;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;

/**
 * One setting, and the values that a sweep gives it.
 *
 * @param key as it was typed, such as {@code factor.leverage} or {@code PAY4:basket.maxWeight}
 */
record Axis(String key, List<Value> values) {
    /** The label of a value that removes the setting. */
    static final String NOT_SET = "null";

    /** {@code label} is how a table shows it. */
    record Value(String label, YamlNode node) {
        static Value of(YamlNode node) {
            String label = node instanceof YamlNode.Scalar scalar ? scalar.text() : DefinitionDraft.inline(node);
            return new Value(label.isEmpty() ? NOT_SET : label, node);
        }
    }

    /** From {@code KEY=VALUES}. The values are the items of a YAML list, so one can itself be a list or hold settings. */
    static Axis parse(String argument) {
        String[] parts = argument.split("=", 2);
        String key = parts[0].strip();
        if (parts.length < 2
                || parts[1].isBlank()
                || List.of(key.split("\\.", -1)).contains("")) {
            throw new CommandException("--vary " + Words.quote(argument)
                    + " needs a setting and its values. Write it like factor.leverage=2,3,4.");
        }
        YamlNode list = DefinitionDraft.parse("--vary " + key, "[" + parts[1] + "]");
        if (!(list instanceof YamlNode.Sequence items) || items.items().isEmpty()) {
            throw new CommandException("The values of " + Words.quote(key) + " are no list. Check the brackets.");
        }
        Map<String, Value> values = new LinkedHashMap<>();
        for (YamlNode item : items.items()) {
            List<? extends YamlNode> nodes = item instanceof YamlNode.Scalar scalar && Ranges.isRange(scalar.text())
                    ? Ranges.values(scalar.text()).stream()
                            .map(text -> new YamlNode.Scalar(0, 0, text))
                            .toList()
                    : List.of(item);
            nodes.stream().map(Value::of).forEach(value -> values.putIfAbsent(value.label(), value));
            Grid.requireWithinLimit(BigInteger.valueOf(values.size()));
        }
        return new Axis(key, List.copyOf(values.values()));
    }
}
