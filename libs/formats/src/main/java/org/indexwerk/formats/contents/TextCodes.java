package org.indexwerk.formats.contents;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;

/** The texts that the fields of a book hold, each with the number that stands for it in a series. */
public final class TextCodes {
    private final Map<String, Double> codes = new HashMap<>();

    /** The number under which a field stores a text. */
    public double codeOf(String text) {
        if (codes.size() >= Limits.FIELD_TEXTS && !codes.containsKey(text)) {
            throw new Refusal(
                    0,
                    "The fields have more different texts than the limit of " + Limits.FIELD_TEXTS
                            + ". If this one holds numbers, write them without words.");
        }
        return codes.computeIfAbsent(
                text,
                unused -> FieldTexts.codeOf(UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                                .getLeastSignificantBits()
                        << 2));
    }

    /** A value as a message gives it, be it a number or the code of a text. */
    String written(double value) {
        return FieldTexts.isText(value)
                ? Words.quote(new FieldTexts(List.of(texts())).written(value))
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public Map<String, Series> texts() {
        Map<String, Series> texts = new HashMap<>();
        codes.forEach((text, code) -> texts.put(text, Series.of(Map.of(FieldTexts.DATE, code))));
        return texts;
    }
}
