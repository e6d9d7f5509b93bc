package org.indexwerk.publication.desk;

import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.formats.results.BasisPoints;

/** What the desk's templates can ask of a value, as in {@code tick.heldAt.utc}. */
@TemplateExtension
final class Wording {
    private Wording() {}

    static String day(LocalDate date) {
        return Words.date(date);
    }

    static String utc(Instant time) {
        return Words.time(time, ZoneOffset.UTC);
    }

    static String segment(String text) {
        return Words.encoded(text);
    }

    static String words(String label) {
        return Words.title(label);
    }

    /** For a sentence with labels such as {@code cash_dividend} in it. */
    static String plain(String text) {
        return text.replaceAll("(?<=[a-z])_(?=[a-z])", " ");
    }

    /** A list that is written in a template, with spaces between its words. */
    @TemplateExtension(namespace = "desk")
    static List<String> oneOf(String words) {
        return List.of(words.split(" ", -1));
    }

    static String figure(Number number) {
        return Words.number(number.doubleValue());
    }

    static String level(BigDecimal level) {
        return Words.level(level);
    }

    /** Empty where no level moves, as when only a status changes. */
    static String inBasisPoints(Number change) {
        return change.doubleValue() == 0
                ? ""
                : BasisPoints.signed(change.doubleValue()).replace('-', '−');
    }

    static String whole(Number number) {
        return String.format(Locale.US, "%,.0f", number.doubleValue());
    }

    static String asPercent(Number fraction) {
        return Words.percent(fraction.doubleValue(), 2);
    }

    static String listed(List<?> items) {
        return Shortlist.of(items.stream().map(String::valueOf).toList(), items.size())
                .words();
    }
}
