package org.indexwerk.formats.swift;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.formats.swift.Sequence.Item;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Dates, amounts and ratios as ISO 15022 writes them: a number always has a decimal comma, and nothing else. */
final class Values {
    private static final String NUMBER = "(\\d{1,14},\\d{0,14})";
    private static final Pattern RATIO = Pattern.compile(NUMBER + "/" + NUMBER);
    /** Options F, H and J of a rate, and B of a price. */
    private static final Pattern MONEY =
            Pattern.compile("(?:([A-Z0-9]{4})/)?([A-Z]{3})" + NUMBER + "(?:/(ACTU|INDI))?");

    private static final Pattern DATE =
            Pattern.compile("(\\d{8})(?:(\\d\\d)(\\d\\d)(\\d\\d)(?:,\\d{1,3})?(?:/(N?)(\\d\\d)(\\d\\d)?)?)?");
    private static final List<String> NOT_YET = List.of("UKWN", "OPEN", "ONGO");

    record Money(double amount, String currency, boolean indicative) {}

    record Ratio(double first, double second) {}

    private Values() {}

    static LocalDate date(Item item) {
        try {
            return LocalDate.parse(match(DATE, item, "20190516").group(1), DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeException e) {
            throw unreadable(item, "20190516");
        }
    }

    /** None if it cannot be read, since it only helps to put messages in order. A time without an offset counts as UTC. */
    static @Nullable Instant time(Item item) {
        Matcher parts = DATE.matcher(item.value());
        if (!parts.matches()) {
            return null;
        }
        try {
            int sign = "N".equals(parts.group(5)) ? -1 : 1;
            return LocalDate.parse(parts.group(1), DateTimeFormatter.BASIC_ISO_DATE)
                    .atTime(LocalTime.of(whole(parts, 2), whole(parts, 3), whole(parts, 4)))
                    .toInstant(ZoneOffset.ofHoursMinutes(sign * whole(parts, 6), sign * whole(parts, 7)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    static Ratio ratio(Item item) {
        Matcher parts = match(RATIO, item, "3,/2,");
        return new Ratio(number(parts.group(1)), number(parts.group(2)));
    }

    static Money money(Item item) {
        boolean price = item.tag().startsWith("90");
        String example = price ? "ACTU/EUR12,5" : "USD0,25";
        Matcher parts = match(MONEY, item, example);
        if (price && !"ACTU".equals(parts.group(1))) {
            throw unreadable(item, example);
        }
        return new Money(number(parts.group(3)), parts.group(2), "INDI".equals(parts.group(4)));
    }

    static boolean isNotYetKnown(Item item) {
        return NOT_YET.contains(item.value());
    }

    private static Matcher match(Pattern form, Item item, String example) {
        if (isNotYetKnown(item)) {
            throw new OutsideSubset("The terms are not complete yet: " + Words.quote(item.toString())
                    + ". A replacement should follow.");
        }
        Matcher parts = form.matcher(item.value());
        if (!parts.matches()) {
            throw unreadable(item, example);
        }
        return parts;
    }

    private static OutsideSubset unreadable(Item item, String example) {
        return new OutsideSubset(
                Words.quote(item.toString()) + " is not in the form that is read, such as " + example + ".");
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    private static int whole(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
