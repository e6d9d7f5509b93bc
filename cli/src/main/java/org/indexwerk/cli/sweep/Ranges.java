package org.indexwerk.cli.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.cli.CommandException;
import org.indexwerk.formats.text.Words;

/** The values of a range such as {@code 2..5}, {@code 5%..20%:2.5%} or {@code 2015-01-05..2015-12-28:4w}. */
final class Ranges {
    private static final String NUMBER = "([-+]?\\d{1,18}(?:\\.\\d{1,18})?)";
    private static final String DATE = "(\\d{4}-\\d\\d-\\d\\d)";
    private static final Pattern NUMBERS =
            Pattern.compile(NUMBER + "(%?)\\.\\." + NUMBER + "\\2(?::" + NUMBER + "\\2)?");
    private static final Pattern DATES = Pattern.compile(DATE + "\\.\\." + DATE + ":([1-9]\\d{0,3}[dwmy])");

    private Ranges() {}

    static boolean isRange(String text) {
        return text.contains("..");
    }

    /** From the first end towards the second, which is among them if a step meets it. */
    static List<String> values(String range) {
        Matcher numbers = NUMBERS.matcher(range);
        Matcher dates = DATES.matcher(range);
        if (numbers.matches()) {
            return numbers(numbers);
        }
        if (dates.matches()) {
            return dates(dates);
        }
        throw new CommandException(Words.quote(range)
                + " is no range. Write it like 2..5, 1..3:0.5, 5%..20%:2.5% or 2015-01-05..2015-12-28:4w.");
    }

    /** Decimals, since ten steps of 0.1 in doubles miss 1. */
    private static List<String> numbers(Matcher range) {
        BigDecimal first = new BigDecimal(range.group(1));
        BigDecimal span = new BigDecimal(range.group(3)).subtract(first);
        BigDecimal size = new BigDecimal(Objects.requireNonNullElse(range.group(4), "1")).abs();
        if (size.signum() == 0) {
            throw new CommandException("The step of " + range.group() + " is zero. Give it another.");
        }
        BigDecimal count = span.abs().divide(size, 0, RoundingMode.DOWN).add(BigDecimal.ONE);
        Grid.requireWithinLimit(count.toBigInteger());
        BigDecimal step = span.signum() < 0 ? size.negate() : size;
        return Stream.iterate(first, step::add)
                .limit(count.longValueExact())
                .map(value -> value.stripTrailingZeros().toPlainString() + range.group(2))
                .toList();
    }

    private static List<String> dates(Matcher range) {
        LocalDate first;
        LocalDate last;
        try {
            first = LocalDate.parse(range.group(1));
            last = LocalDate.parse(range.group(2));
        } catch (DateTimeParseException e) {
            throw new CommandException(e.getParsedString() + " is no date. Correct " + range.group() + ".");
        }
        if (last.isBefore(first)) {
            throw new CommandException(range.group() + " ends before it starts. Write the earlier date first.");
        }
        Period step = Period.parse("P" + range.group(3));
        // One more than the limit is enough for the grid to refuse it.
        return first.datesUntil(last.plusDays(1), step)
                .limit(Grid.MOST_ROWS + 1L)
                .map(LocalDate::toString)
                .toList();
    }
}
