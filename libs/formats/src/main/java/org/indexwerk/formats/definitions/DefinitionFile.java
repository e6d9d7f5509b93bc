package org.indexwerk.formats.definitions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.text.YamlNode;

/**
 * A definition as it was read.
 *
 * @param linesByPath the line of each setting
 * @param references where the text names an instrument, a rate, a futures root or another index
 */
public record DefinitionFile(
        String file,
        String text,
        IndexDefinition definition,
        List<IndexDefinition> variants,
        Map<String, Integer> linesByPath,
        List<YamlNode.Scalar> references) {

    /**
     * This definition and its variants. Each variant gets a text of its own, and its problems point to the line that
     * declares it.
     */
    public List<DefinitionFile> withVariants() {
        List<DefinitionFile> all = new ArrayList<>(List.of(this));
        for (IndexDefinition variant : variants) {
            Map<String, Integer> lines = new HashMap<>(linesByPath);
            int line = placeOf("variants[" + (all.size() - 1) + "].id").line();
            lines.putAll(Map.of("id", line, "currency", line));
            all.add(new DefinitionFile(
                    file, VersionTexts.ofVariant(text, variant), variant, List.of(), lines, List.of()));
        }
        return all;
    }

    public Place placeOf(String key) {
        for (String path = key; !path.isEmpty(); path = path.substring(0, Math.max(0, path.lastIndexOf('.')))) {
            Integer line = linesByPath.get(path);
            if (line != null) {
                return new Place(file, line);
            }
        }
        return new Place(file, 0);
    }

    /**
     * The text with every id spelt as the book spells it, so that it gives the same definition when read without the
     * book.
     */
    public String respelt(UnaryOperator<String> spelling) {
        StringBuilder respelt = new StringBuilder(text);
        // From the end, because an instrument's id may be longer or shorter than its ticker.
        for (YamlNode.Scalar reference : references.stream()
                .distinct()
                .sorted(Comparator.comparingInt(YamlNode.Scalar::offset).reversed())
                .toList()) {
            String wanted = spelling.apply(reference.text());
            if (!wanted.equals(reference.text())) {
                int at = text.indexOf(reference.text(), text.offsetByCodePoints(0, reference.offset()));
                if (at >= 0) {
                    respelt.replace(at, at + reference.text().length(), wanted);
                }
            }
        }
        return respelt.toString();
    }
}
