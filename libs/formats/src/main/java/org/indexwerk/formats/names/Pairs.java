package org.indexwerk.formats.names;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Currency pairs as publishers name them. {@code EURUSD} is dollars per euro. */
public final class Pairs {
    /** The two letters that stand for a currency in the names of FRED's daily series, such as DEXJPUS. */
    private static final Map<String, String> FRED = Map.ofEntries(
            Map.entry("US", "USD"),
            Map.entry("EU", "EUR"),
            Map.entry("UK", "GBP"),
            Map.entry("JP", "JPY"),
            Map.entry("SZ", "CHF"),
            Map.entry("CA", "CAD"),
            Map.entry("AL", "AUD"),
            Map.entry("NZ", "NZD"),
            Map.entry("CH", "CNY"),
            Map.entry("HK", "HKD"),
            Map.entry("SD", "SEK"),
            Map.entry("NO", "NOK"),
            Map.entry("DN", "DKK"),
            Map.entry("SI", "SGD"),
            Map.entry("KO", "KRW"),
            Map.entry("IN", "INR"),
            Map.entry("MX", "MXN"),
            Map.entry("BZ", "BRL"),
            Map.entry("SF", "ZAR"),
            Map.entry("TA", "TWD"));

    private Pairs() {}

    /** The pair that a heading or a file's name stands for, or null. A bare currency is quoted against the euro. */
    public static @Nullable String of(String name) {
        String upper = Words.upper(name);
        if (isBare(name)) {
            return pair("EUR", name);
        }
        if (upper.length() == 5 && upper.endsWith("=X") && Codes.isListedCurrency(upper.substring(0, 3))) {
            return "USD" + upper.substring(0, 3);
        }
        if (upper.length() == 7
                && upper.startsWith("DEX")
                && FRED.containsKey(upper.substring(3, 5))
                && FRED.containsKey(upper.substring(5))) {
            return FRED.get(upper.substring(5)) + FRED.get(upper.substring(3, 5));
        }
        List<String> words = List.of(upper.split("[^A-Z0-9]+", -1));
        // The keys of the ECB and the Bundesbank, as in EXR.D.USD.EUR.SP00.A, have the quote first.
        int key = Math.max(words.indexOf("EXR"), words.indexOf("BBEX3"));
        if (key >= 0 && key + 3 < words.size()) {
            return pair(words.get(key + 3), words.get(key + 2));
        }
        // The case stays, since it tells pence from pounds.
        words = List.of(Forms.UNIT.matcher(name).replaceAll(" ").strip().split("[^A-Za-z0-9]+", -1));
        Set<String> found = new HashSet<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            String before = i > 0 ? Words.upper(words.get(i - 1)) : "";
            found.add(word.length() >= 6 ? endingIn(word) : i > 0 ? pair(words.get(i - 1), word) : null);
            found.add(i > 1 && before.equals("PER") ? pair(word, words.get(i - 2)) : null);
            found.add(i > 1 && (before.equals("TO") || before.equals("IN")) ? pair(words.get(i - 2), word) : null);
        }
        found.remove(null);
        return found.size() == 1 ? found.iterator().next() : null;
    }

    /** The pair at the end of a word such as {@code FXUSDCAD}, unless a third currency stands before it. */
    private static @Nullable String endingIn(String word) {
        int start = word.length() - 6;
        return start >= 3 && isBare(word.substring(start - 3, start))
                ? null
                : pair(word.substring(start, start + 3), word.substring(start + 3));
    }

    /** The number of units that a name such as {@code 100 JPY/CHF} is quoted for, or 1. */
    public static double unitIn(String name) {
        Matcher unit = name.contains("10") || name.contains("000") ? Forms.UNIT.matcher(name) : null;
        return unit != null && unit.find() ? Double.parseDouble(unit.group().replaceAll("\\D", "")) : 1;
    }

    /** The same for a description, in which only a number right before the currency counts. */
    public static double unitOf(String currency, String description) {
        Matcher unit = Forms.UNIT.matcher(description);
        while (unit.find()) {
            if (Words.upper(description.substring(unit.end())).strip().startsWith(currency)) {
                return unitIn(unit.group());
            }
        }
        return 1;
    }

    public static boolean isBare(String name) {
        return code(name) != null;
    }

    /** Whether the text is a currency, perhaps with its unit, as in {@code 100 JPY}. */
    public static boolean isSide(String text) {
        return isBare(text) || (Words.hasDigit(text) && isBare(text.replaceFirst("^10* ?", "")));
    }

    private static @Nullable String code(String name) {
        String code = name.length() == 3 ? Codes.currency(name) : null;
        return code != null
                        && Character.isLetter(name.charAt(2))
                        && (Codes.isListedCurrency(code) || MinorUnits.isMinor(code))
                ? code
                : null;
    }

    public static @Nullable String pair(String base, String quote) {
        String one = code(base);
        String other = code(quote);
        return one == null || other == null || MinorUnits.areOfOneCurrency(one, other) ? null : one + other;
    }

    private static final class Forms {
        static final Pattern UNIT = Pattern.compile("(?<![\\d.,])(?:10{0,2}[,.']000|10{1,6})(?![\\d]|[.,]\\d)");
    }
}
