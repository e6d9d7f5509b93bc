package org.indexwerk.formats.settings;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.definition.DayRule;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The values that a definition writes as text. Each method gives null, or throws, for a text that is none. */
public final class Scalars {
    private static final int LONGEST_NUMBER = 40;
    private static final List<String> ORDINALS =
            List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth");

    private Scalars() {}

    public static @Nullable LocalDate date(String text) {
        String[] parts = text.split("-", -1);
        if (parts.length != 3 || parts[0].length() != 4) {
            return null;
        }
        LocalDate date =
                LocalDate.of(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
        return date.getYear() >= 1800 && date.getYear() < 2200 ? date : null;
    }

    public static @Nullable Double number(String text) {
        BigDecimal number = decimal(text);
        return number == null ? null : number.doubleValue();
    }

    public static @Nullable Integer whole(String text) {
        BigDecimal number = decimal(text);
        return number == null ? null : number.intValueExact();
    }

    public static @Nullable Double fraction(String text) {
        BigDecimal percent = text.endsWith("%")
                ? decimal(Words.trim(text.substring(0, text.length() - 1)).replace(',', '.'))
                : null;
        return percent == null ? null : percent.movePointLeft(2).doubleValue();
    }

    private static @Nullable BigDecimal decimal(String text) {
        BigDecimal number = text.length() > LONGEST_NUMBER
                ? null
                : new BigDecimal(text.replace("_", "").replace('−', '-'));
        return number == null || number.scale() > LONGEST_NUMBER || number.scale() < -LONGEST_NUMBER ? null : number;
    }

    public static @Nullable Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> Boolean.TRUE;
            case "false", "no" -> Boolean.FALSE;
            default -> null;
        };
    }

    public static String id(String text) {
        String fault = Codes.faultOfId(text);
        if (fault != null) {
            throw new InvalidValueException("id", fault);
        }
        return text;
    }

    /** The name of a field, which ignores letter case. */
    public static @Nullable String field(String text) {
        return Inputs.isTableName(text) ? text.toLowerCase(Locale.ROOT) : null;
    }

    public static LocalTime time(String text) {
        return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text).withNano(0);
    }

    public static Hours.@Nullable Window window(String text) {
        String[] ends = text.replace('–', '-').split("-", -1);
        return ends.length == 2 ? new Hours.Window(time(ends[0].strip()), time(ends[1].strip())) : null;
    }

    public static @Nullable Duration duration(String text) {
        Matcher parts = Pattern.compile("(\\d{1,6}) ?(s|m|min|h)").matcher(text);
        if (!parts.matches()) {
            return null;
        }
        long count = Long.parseLong(parts.group(1));
        return switch (parts.group(2)) {
            case "s" -> Duration.ofSeconds(count);
            case "h" -> Duration.ofHours(count);
            default -> Duration.ofMinutes(count);
        };
    }

    public static @Nullable Month month(String text) {
        return Words.isDigit(text.charAt(0)) ? Month.of(Integer.parseInt(text)) : named(Month.values(), text);
    }

    /** {@code third friday}, {@code last business day}, {@code 5th last business day}, {@code 2 business days before}. */
    public static @Nullable DayRule dayRule(String text) {
        List<String> words = new ArrayList<>(
                List.of(text.toLowerCase(Locale.ROOT).replace('-', ' ').split(" ")));
        words.removeIf(String::isEmpty);
        if (words.size() < 2 || text.startsWith("-")) {
            return null;
        }
        String first = words.get(0);
        String rest = String.join(" ", words.subList(1, words.size()));
        if (rest.equals("business day before") || rest.equals("business days before")) {
            return new DayRule.BusinessDaysBefore(Integer.parseInt(first));
        }
        int ordinal = first.equals("last") ? -1 : ordinal(first);
        for (String fromTheEnd : List.of("last ", "to last ")) {
            if (ordinal > 0 && rest.startsWith(fromTheEnd)) {
                ordinal = -ordinal;
                rest = rest.substring(fromTheEnd.length());
            }
        }
        if (rest.equals("business day")) {
            return new DayRule.NthBusinessDay(ordinal);
        }
        DayOfWeek weekday = named(DayOfWeek.values(), rest);
        return weekday == null ? null : new DayRule.NthWeekday(ordinal, weekday);
    }

    private static int ordinal(String word) {
        if (ORDINALS.contains(word)) {
            return ORDINALS.indexOf(word) + 1;
        }
        boolean suffixed = word.endsWith("st") || word.endsWith("nd") || word.endsWith("rd") || word.endsWith("th");
        return Integer.parseInt(suffixed ? word.substring(0, word.length() - 2) : "");
    }

    private static <E extends Enum<E>> @Nullable E named(E[] constants, String text) {
        for (E constant : constants) {
            if (constant.name().equalsIgnoreCase(text)
                    || constant.name().substring(0, 3).equalsIgnoreCase(text)) {
                return constant;
            }
        }
        return null;
    }
}
