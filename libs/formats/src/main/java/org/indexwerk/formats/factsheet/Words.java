package org.indexwerk.formats.factsheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.indexwerk.engine.Numbers;
import org.jspecify.annotations.Nullable;

/** Numbers, dates and names as a page writes them. */
public final class Words {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm:ss", Locale.US);

    private Words() {}

    public static String date(LocalDate date) {
        return DATE.format(date);
    }

    public static String time(Instant time, ZoneId zone) {
        return TIME.format(time.atZone(zone));
    }

    /** With all its decimals. */
    public static String level(@Nullable BigDecimal level) {
        return level == null ? "–" : String.format(Locale.US, "%,." + Math.max(0, level.scale()) + "f", level);
    }

    /** With up to eight significant digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(8));
        return new DecimalFormat("#,##0.################", DecimalFormatSymbols.getInstance(Locale.US)).format(rounded);
    }

    public static String percent(double fraction, int decimals) {
        return String.format(Locale.US, "%,." + decimals + "f%%", fraction * 100);
    }

    /** With two decimals. */
    public static String ratio(double value) {
        return level(Numbers.decimal(value, 2)).replace('-', '−');
    }

    public static String count(long count, String one, String many) {
        return String.format(Locale.US, "%,d %s", count, count == 1 ? one : many);
    }

    /** "A, B and C". */
    public static String list(Collection<String> items) {
        List<String> all = List.copyOf(items);
        int last = all.size() - 1;
        return last < 1 ? String.join("", all) : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
    }

    /** Both {@code corporate_action} and {@code volatilityTarget} become words, with a capital. */
    public static String title(String name) {
        String words =
                name.replace('_', ' ').replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    public static String country(String code) {
        return code.matches("[A-Z]{2}") ? new Locale("", code).getDisplayCountry(Locale.ENGLISH) : code;
    }

    public static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
