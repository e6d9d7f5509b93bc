package org.indexwerk.formats.table;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.indexwerk.engine.facts.ContractCode;

/** Reads a month of a year, as people write it and as spreadsheets save it. */
public final class MonthText {
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(?<year>(19|20)\\d\\d)([-/]|(?=\\d\\d$))(?<month>\\d\\d?)"),
            Pattern.compile("(?<month>\\d\\d?)[-/.](?<year>(19|20)\\d\\d)"),
            Pattern.compile("(?<month>\\p{L}+)[-/.' ]*(?<year>(19|20)?\\d\\d)"));

    private MonthText() {}

    /** The month of {@code 2024-03}, {@code 03/2024}, {@code Mär 24}, the futures code {@code H24}, or a whole date. */
    public static Optional<YearMonth> parse(String text) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                int month = month(parts.group("month"));
                int year = Integer.parseInt(parts.group("year"));
                return month < 1 || month > 12
                        ? Optional.empty()
                        : Optional.of(YearMonth.of(year < 100 ? DateText.fullYear(year) : year, month));
            }
        }
        return ofDate(text);
    }

    public static boolean isName(String text) {
        return DateText.monthNamed(text) > 0;
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return text.length() == 1
                ? ContractCode.MONTHS.indexOf(Character.toUpperCase(text.charAt(0))) + 1
                : DateText.monthNamed(text);
    }

    /** A spreadsheet turns a month into its first day. So of the two readings of 3/1/2024, the first of March is meant. */
    private static Optional<YearMonth> ofDate(String text) {
        DateText date = new DateText();
        if (!date.parse(text) || date.isUnixTime()) {
            return Optional.empty();
        }
        // The readings have the day first, then the month first. Nobody writes the month first with points.
        List<LocalDate> readings = IntStream.range(0, date.separator() == '.' ? 1 : 2)
                .map(date::reading)
                .filter(day -> day != DateText.INVALID)
                .distinct()
                .mapToObj(LocalDate::ofEpochDay)
                .toList();
        return readings.stream()
                .filter(day -> readings.size() == 1 || day.getDayOfMonth() == 1)
                .findFirst()
                .map(YearMonth::from);
    }
}
