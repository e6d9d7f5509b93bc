package org.indexwerk.formats.text;

import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.fx.MinorUnits;
import org.jspecify.annotations.Nullable;

/** Currencies, countries, calendars and ids as people write them. Each method gives null for a text that is none. */
public final class Codes {
    private static final Set<String> NEWER_CURRENCIES = Set.of("CNH", "BTC", "XBT", "ETH");

    private Codes() {}

    /** In any letter case, except that a small last letter marks a minor unit: {@code GBp} is pence. */
    public static @Nullable String currency(String text) {
        String minor = minorUnit(text);
        if (minor != null) {
            return minor;
        }
        String code = Words.upper(text);
        return switch (code) {
            case "€", "EURO" -> "EUR";
            case "£" -> "GBP";
            case "US$" -> "USD";
            // Such as BWp: it must not pass for its major unit, which is worth a hundred times as much.
            default -> isLetters(code, 3) && !hasSmallLastLetter(text) ? code : null;
        };
    }

    /** The code of the minor unit that the text names, in any vendor's way. */
    public static @Nullable String minorUnit(String text) {
        String code = Words.upper(text);
        if (MinorUnits.isMinor(code)) {
            return code;
        }
        if (hasSmallLastLetter(text) && MinorUnits.unitsOf(code).size() > 1) {
            return MinorUnits.unitsOf(code).get(1);
        }
        return switch (code) {
            case "PENCE" -> "GBX";
            case "AGOROT" -> "ILA";
            case "ZAX" -> "ZAC";
            case "USC" -> "USX";
            default -> null;
        };
    }

    private static boolean hasSmallLastLetter(String text) {
        return text.length() == 3 && isLetters(text.substring(0, 2), 2) && Character.isLowerCase(text.charAt(2));
    }

    /** Whether ISO 4217 has the code, for where any three letters could be something else. */
    public static boolean isListedCurrency(String code) {
        try {
            return NEWER_CURRENCIES.contains(code) || Currency.getInstance(code) != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** The two letters of ISO 3166, from those, from the three letters, or from the English or German name. */
    public static @Nullable String country(String text) {
        String code = Words.upper(text);
        if (isLetters(code, 2)) {
            return code.equals("UK") ? "GB" : code;
        }
        return CountryNames.CODES.get(Words.key(text));
    }

    public static String calendar(String text) {
        String weekdays = TradingCalendar.WEEKDAYS.name();
        return text.equalsIgnoreCase(weekdays) ? weekdays : Words.upper(text);
    }

    /** Why the text cannot be an id, or null if it can. */
    public static @Nullable String faultOfId(String text) {
        if (text.length() > Limits.ID_CHARACTERS) {
            return "The id " + Words.quote(text) + " is longer than the limit of " + Limits.ID_CHARACTERS
                    + " characters. Shorten it.";
        }
        return !text.isEmpty() && Words.printable(text).equals(text)
                ? null
                : "The id " + Words.quote(text)
                        + " is empty, or holds a line break or a control character. Correct it.";
    }

    public static boolean isLetters(String text, int length) {
        if (text.length() != length) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (text.charAt(i) < 'A' || text.charAt(i) > 'Z') {
                return false;
            }
        }
        return true;
    }

    /** Loaded only when a file needs it, since the JDK's names are slow to load. */
    private static final class CountryNames {
        static final Map<String, String> CODES = new HashMap<>(
                Map.of("greatbritain", "GB", "grossbritannien", "GB", "unitedstatesofamerica", "US", "hongkong", "HK"));

        static {
            for (String code : Locale.getISOCountries()) {
                Locale country = new Locale.Builder().setRegion(code).build();
                CODES.put(Words.key(country.getISO3Country()), code);
                CODES.put(Words.key(country.getDisplayCountry(Locale.ENGLISH)), code);
                CODES.put(Words.key(country.getDisplayCountry(Locale.GERMAN)), code);
            }
        }
    }
}
