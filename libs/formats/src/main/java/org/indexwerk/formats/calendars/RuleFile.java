package org.indexwerk.formats.calendars;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.indexwerk.engine.calendar.HolidayRule;
import org.indexwerk.engine.calendar.HolidayRule.Shift;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.calendar.YearlyDay;

/** Reads a calendar's rule file from the class path. docs/calendars.md describes the format. */
final class RuleFile {
    private static final List<String> ORDINALS = List.of("1st", "2nd", "3rd", "4th");

    private final List<HolidayRule> rules = new ArrayList<>();
    private final Map<String, String> settings = new HashMap<>();

    private RuleFile() {}

    static TradingCalendar read(String name) {
        RuleFile file = new RuleFile();
        file.include(name);
        List<String> known = split(Objects.requireNonNull(file.settings.get("known"), name + " needs 'known'"), '-');
        List<HolidayRule> rules = List.copyOf(file.rules);
        return TradingCalendar.ofRules(
                name,
                file.settings.get("country"),
                Integer.parseInt(known.get(0)),
                Integer.parseInt(known.get(1)),
                year -> HolidayRule.sessions(rules, year));
    }

    private void include(String name) {
        List<String> lines = lines(name + ".rules");
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            try {
                if (!line.isBlank() && !line.startsWith("#")) {
                    add(split(line, '|'));
                }
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IllegalStateException(name + ".rules, line " + (i + 1) + " is no rule: " + line, e);
            }
        }
    }

    private static List<String> lines(String resource) {
        try (InputStream in = Objects.requireNonNull(RuleFile.class.getResourceAsStream(resource), resource)) {
            return split(new String(in.readAllBytes(), StandardCharsets.UTF_8), '\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(List<String> cells) {
        switch (cells.get(0)) {
            case "include" -> include(cells.get(1));
            case "country", "known" -> settings.put(cells.get(0), cells.get(1));
            default ->
                rules.add(new HolidayRule(
                        constant(Session.class, cells.get(0)),
                        day(split(cells.get(2), ' ')),
                        cells.size() < 4 || cells.get(3).isEmpty() ? Shift.NONE : constant(Shift.class, cells.get(3)),
                        cells.size() < 5 ? year -> true : years(cells.get(4))));
        }
    }

    private static YearlyDay day(List<String> words) {
        String first = words.get(0);
        String last = words.get(words.size() - 1);
        if (last.startsWith("+") || last.startsWith("-")) {
            return day(words.subList(0, words.size() - 1)).plusDays(Integer.parseInt(last));
        }
        if (first.equals("last") || ORDINALS.contains(first)) {
            return YearlyDay.weekdayOfMonth(
                    first.equals("last") ? -1 : ORDINALS.indexOf(first) + 1,
                    constant(DayOfWeek.class, words.get(1)),
                    constant(Month.class, words.get(3)));
        }
        if (words.contains("from")) {
            return YearlyDay.weekdayFrom(constant(DayOfWeek.class, first), monthDay(words.subList(2, 4)));
        }
        return switch (first) {
            case "easter" -> YearlyDay.EASTER;
            case "ching-ming" -> YearlyDay.CHING_MING;
            case "vernal-equinox" -> YearlyDay.VERNAL_EQUINOX;
            case "autumnal-equinox" -> YearlyDay.AUTUMNAL_EQUINOX;
            case "moon" -> YearlyDay.lunar(Integer.parseInt(words.get(1)), Integer.parseInt(words.get(3)));
            default -> YearlyDay.fixed(monthDay(words));
        };
    }

    private static MonthDay monthDay(List<String> words) {
        return MonthDay.of(constant(Month.class, words.get(0)), Integer.parseInt(words.get(1)));
    }

    /** Years and ranges with commas between them. A range may be open at either end. */
    private static IntPredicate years(String text) {
        IntPredicate years = year -> false;
        for (String range : split(text, ',')) {
            List<String> ends = split(range, '-');
            String to = ends.get(ends.size() - 1);
            int first = ends.get(0).isEmpty() ? Integer.MIN_VALUE : Integer.parseInt(ends.get(0));
            int last = to.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(to);
            years = years.or(year -> year >= first && year <= last);
        }
        return years;
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String words) {
        return Enum.valueOf(type, words.toUpperCase(Locale.ROOT).replace(' ', '_'));
    }

    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
            parts.add(text.substring(from, to).strip());
            from = to + 1;
        }
        parts.add(text.substring(from).strip());
        return parts;
    }
}
