package org.indexwerk.formats.layouts;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.indexwerk.formats.table.Field;

/** A heading that names an instrument and a field: {@code V.Close}, {@code Close_V} or {@code ('Close', 'V')}. */
record CompoundHeading(String owner, String field) {
    private static final String SEPARATORS = " ._-:,()'";
    private static final List<String> FIELDS = List.of(
            "adj close",
            "adj_close",
            "adj.close",
            "adjusted",
            "close",
            "settle",
            "px_settle",
            "px_last",
            "schlusskurs",
            "volume",
            "px_volume",
            "dividends",
            "capital gains",
            "stock splits");

    static Optional<CompoundHeading> of(String heading, Predicate<String> isWanted) {
        String text = trimmed(heading);
        for (String field : isWanted.test(heading) ? List.<String>of() : FIELDS) {
            int rest = text.length() - field.length();
            String owner = "";
            if (rest > 1
                    && text.regionMatches(true, rest, field, 0, field.length())
                    && isSeparator(text.charAt(rest - 1))) {
                owner = trimmed(text.substring(0, rest));
            } else if (rest > 1
                    && text.regionMatches(true, 0, field, 0, field.length())
                    && isSeparator(text.charAt(field.length()))) {
                owner = trimmed(text.substring(field.length()));
            }
            if (isWanted.test(owner) || (SeriesNames.looksLikeId(owner) && !Field.isKnown(heading))) {
                return Optional.of(new CompoundHeading(owner, field));
            }
        }
        return Optional.empty();
    }

    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSeparator(text.charAt(start))) {
            start++;
        }
        while (end > start && isSeparator(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSeparator(char c) {
        return SEPARATORS.indexOf(c) >= 0;
    }
}
