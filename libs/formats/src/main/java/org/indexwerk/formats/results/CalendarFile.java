package org.indexwerk.formats.results;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reviews in the iCalendar format of RFC 5545: an all-day event for each selection and each adjustment. */
public final class CalendarFile {
    private static final int LINE_OCTETS = 75;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> problems;
    private final Instant now;

    private CalendarFile(Map<String, String> problems, Instant now) {
        this.problems = problems;
        this.now = now;
    }

    /** {@code problems} says, by index, why its days may be wrong. */
    public static String of(List<ScheduledReview> reviews, Map<String, String> problems, Instant now) {
        CalendarFile file = new CalendarFile(problems, now);
        file.line("BEGIN:VCALENDAR");
        file.line("VERSION:2.0");
        file.line("PRODID:-//Indexwerk//Reviews//EN");
        for (ScheduledReview review : reviews) {
            LocalDate selectionDay = review.selectionDay();
            if (selectionDay != null) {
                file.event(
                        review,
                        "selection",
                        selectionDay,
                        "Its members are selected for " + review.adjustmentDay() + ".");
            }
            file.event(
                    review,
                    "adjustment",
                    review.adjustmentDay(),
                    "It is adjusted at the close, unless a holiday or a disruption postpones that.");
        }
        file.line("END:VCALENDAR");
        return file.text.toString();
    }

    private void event(ScheduledReview review, String kind, LocalDate day, String description) {
        String problem = problems.get(review.index());
        line("BEGIN:VEVENT");
        // By month, so that a calendar program moves the event when a new holiday moves the day.
        line("UID:" + kind + "-" + YearMonth.from(review.adjustmentDay()) + "-"
                + URLEncoder.encode(review.index(), StandardCharsets.UTF_8) + "@indexwerk");
        line("DTSTAMP:" + STAMP.format(now));
        line("DTSTART;VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(day));
        line("SUMMARY:" + escaped(review.index() + " " + kind));
        line("DESCRIPTION:" + escaped(review.name() + "\n" + description + (problem == null ? "" : "\n" + problem)));
        line("TRANSP:TRANSPARENT");
        line("END:VEVENT");
    }

    private static String escaped(String words) {
        return words.replaceAll("[\\\\;,]", "\\\\$0").replaceAll("\\R", "\\\\n").replaceAll("\\p{Cc}", " ");
    }

    /** Folds a long line, but never within a character. */
    private void line(String line) {
        int octets = 0;
        for (int codePoint : line.codePoints().toArray()) {
            int size = Character.toString(codePoint).getBytes(StandardCharsets.UTF_8).length;
            if (octets + size > LINE_OCTETS) {
                text.append("\r\n ");
                octets = 1;
            }
            text.appendCodePoint(codePoint);
            octets += size;
        }
        text.append("\r\n");
    }
}
