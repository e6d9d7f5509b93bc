package org.indexwerk.formats.layouts;

import java.util.List;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.text.Words;

/** What sets the columns of a field in {@code data/} apart from those of prices: their headings, and that they may hold texts. */
public final class FieldColumns {
    private FieldColumns() {}

    /** A column that is headed by the field's own name is its value, rather than one that is headed 'value'. */
    static List<Heading> withValueNamed(List<Heading> columns, String field) {
        String key = Words.key(field);
        if (columns.stream().noneMatch(heading -> heading.key().equals(key))) {
            return columns;
        }
        return columns.stream()
                .filter(heading -> heading.key().equals(key) || !heading.is(Field.VALUE))
                .map(heading -> heading.key().equals(key) ? heading.named(Field.VALUE.label()) : heading)
                .toList();
    }

    /** Whether even the numbers in the column are texts. */
    public static boolean isHeadedText(Heading heading) {
        return heading.key().equals("text");
    }

    /** The columns of a wide table are judged together, since some may be empty in its first rows. */
    public static boolean holdTexts(List<Heading> values) {
        return count(values, Heading.Content.TEXT) > count(values, Heading.Content.NUMBERS);
    }

    private static long count(List<Heading> values, Heading.Content content) {
        return values.stream().filter(heading -> heading.content() == content).count();
    }
}
