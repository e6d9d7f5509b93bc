package org.indexwerk.formats.table;

import java.util.Map;
import java.util.Set;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads one number as people write it, and says what it shows of the decimal mark. One instance serves many cells. */
final class NumberText {
    private static final int LONGEST = 60;
    private static final Set<String> NO_VALUE =
            Words.setOf("n na nan nat nv nd nc ns ka kw null none nil missing nodata"
                    + " novalue notavailable unavailable undefined keinwert keinwertvorhanden keineangabe keinedaten holiday"
                    + " bankholiday feiertag closed");
    private static final Map<String, String> CURRENCY_SIGNS = Map.ofEntries(
            Map.entry("$", "$"),
            Map.entry("€", "EUR"),
            Map.entry("£", "GBP"),
            Map.entry("¥", "¥"),
            Map.entry("￥", "¥"),
            Map.entry("₹", "INR"),
            Map.entry("₩", "KRW"),
            Map.entry("US$", "USD"),
            Map.entry("C$", "CAD"),
            Map.entry("CA$", "CAD"),
            Map.entry("A$", "AUD"),
            Map.entry("AU$", "AUD"),
            Map.entry("HK$", "HKD"),
            Map.entry("R$", "BRL"),
            Map.entry("Fr.", "CHF"),
            Map.entry("kr", "kr"),
            Map.entry("kr.", "kr"),
            Map.entry("zł", "PLN"),
            Map.entry("p", "GBX"),
            Map.entry("Euro", "EUR"));
    private static final Map<String, Integer> POWERS = Map.ofEntries(
            Map.entry("k", 3),
            Map.entry("tsd", 3),
            Map.entry("thousand", 3),
            Map.entry("thousands", 3),
            Map.entry("tausend", 3),
            Map.entry("000", 3),
            Map.entry("000s", 3),
            Map.entry("1000", 3),
            Map.entry("1000s", 3),
            Map.entry("m", 6),
            Map.entry("mm", 6),
            Map.entry("mn", 6),
            Map.entry("mln", 6),
            Map.entry("mio", 6),
            Map.entry("million", 6),
            Map.entry("millions", 6),
            Map.entry("millionen", 6),
            Map.entry("b", 9),
            Map.entry("bn", 9),
            Map.entry("mrd", 9),
            Map.entry("billion", 9),
            Map.entry("billions", 9),
            Map.entry("milliarden", 9),
            Map.entry("t", 12));

    /** For a doubtful number, the reading in which its mark is the decimal one. */
    double value;
    /** The decimal mark that the number proves, or, if it is doubtful, the mark that it holds. */
    @Nullable
    DecimalMark mark;
    /** Whether it has the form of 1.234, which is a thousand times more if its mark groups digits. */
    boolean doubtful;

    boolean percent;
    /** Whether it ends in a word such as M for millions. */
    boolean scaled;
    /** A currency's code, or a sign that several share. */
    @Nullable
    String currency;

    private int signs;
    private int power;

    /** Whether the text is one of the usual ways to say that there is no value. */
    static boolean isNoValue(String text) {
        String key = Words.key(text);
        if (key.isEmpty()) {
            return text.chars().allMatch(c -> "-–—−.…:?*/ $€£%".indexOf(c) >= 0);
        }
        return NO_VALUE.contains(key) || text.regionMatches(true, 0, "#N/A", 0, 4);
    }

    /** Whether it is digits with at most one point among them, which is quicker to tell than to parse. */
    static boolean isPlain(String text) {
        int point = text.indexOf('.');
        for (int i = 0; i < text.length(); i++) {
            if (i != point && !Words.isDigit(text.charAt(i))) {
                return false;
            }
        }
        return text.length() > (point < 0 ? 0 : 1);
    }

    /** The power of ten that a word such as {@code Mio.} stands for, or 0. */
    static int powerOf(String word) {
        return POWERS.getOrDefault(Words.key(word), 0);
    }

    /** The currency that a sign or code stands for, or null. */
    static @Nullable String currencyOf(String word) {
        String code = Words.upper(word);
        boolean listed = Codes.isLetters(code, 3) && Codes.isListedCurrency(code);
        return CURRENCY_SIGNS.getOrDefault(word, listed ? Codes.currency(word) : Codes.minorUnit(word));
    }

    boolean parse(String text) {
        mark = null;
        doubtful = false;
        percent = false;
        scaled = false;
        currency = null;
        signs = 0;
        power = 0;
        int first = 0;
        int last = text.length();
        while (first < last && !Words.isDigit(text.charAt(first))) {
            first++;
        }
        while (last > first && !Words.isDigit(text.charAt(last - 1))) {
            last--;
        }
        if (first == last || text.length() > LONGEST) {
            return false;
        }
        boolean leadingMark = first > 0
                && isMark(text.charAt(first - 1))
                && (first == 1 || !Character.isLetter(text.charAt(first - 2)));
        first -= leadingMark ? 1 : 0;
        String before = text.substring(0, first);
        String after = text.substring(last);
        // A whole amount in the German way, "12,-", or in the way of some programs, "12.".
        after = after.length() > 0 && isMark(after.charAt(0))
                ? after.substring(after.startsWith("-", 1) ? 2 : 1)
                : after;
        if (before.contains("(") && after.contains(")")) {
            before = before.replace('(', '-');
            after = after.replace(')', ' ');
        }
        return affix(before, false) && affix(after, true) && signs <= 1 && digits(text.substring(first, last));
    }

    private boolean affix(String text, boolean trailing) {
        StringBuilder word = new StringBuilder();
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if ("-−–".indexOf(c) >= 0) {
                signs++;
            } else if (c == '%' && trailing && !percent) {
                percent = true;
            } else if (!Words.isSpace(c) && (c != '+' || trailing)) {
                word.append(c);
            } else if (!word.isEmpty()) {
                if (!word(word.toString(), trailing)) {
                    return false;
                }
                word.setLength(0);
            }
        }
        return true;
    }

    private boolean word(String word, boolean trailing) {
        if (trailing && !scaled && powerOf(word) > 0 && Character.isLetter(word.charAt(0))) {
            scaled = true;
            power = powerOf(word);
            return true;
        }
        String found = currencyOf(word);
        currency = found != null ? found : currency;
        return found != null;
    }

    private boolean digits(String text) {
        int exponentAt = Math.max(text.indexOf('e'), text.indexOf('E'));
        String body = exponentAt < 0 ? text : text.substring(0, exponentAt);
        if (exponentAt >= 0) {
            String exponent = text.substring(exponentAt + 1).replace('−', '-');
            if (!exponent.matches("[-+]?\\d{1,3}")) {
                return false;
            }
            power += Integer.parseInt(exponent);
        }
        int markAt = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
        boolean repeated = markAt >= 0 && body.indexOf(body.charAt(markAt)) < markAt;
        if (markAt >= 0) {
            mark = (body.charAt(markAt) == '.') != repeated ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        String whole = markAt < 0 || repeated ? body : body.substring(0, markAt);
        String fraction = markAt < 0 || repeated ? "" : body.substring(markAt + 1);
        String units = ungrouped(whole);
        if (units == null || !isDigits(fraction) || (units.isEmpty() && fraction.isEmpty())) {
            return false;
        }
        doubtful = fraction.length() == 3
                && exponentAt < 0
                && !percent
                && !whole.isEmpty()
                && whole.length() <= 3
                && whole.charAt(0) != '0';
        value = Double.parseDouble((signs > 0 ? "-0" : "0") + units + "." + fraction + "e" + power) + 0.0;
        return Double.isFinite(value);
    }

    /** The digits of {@code 1,234,567}, {@code 1'234} or India's {@code 12,34,567}; null if the groups are uneven. */
    private static @Nullable String ungrouped(String text) {
        StringBuilder digits = new StringBuilder();
        char separator = 0;
        int group = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Words.isDigit(c)) {
                digits.append(c);
                group++;
                continue;
            }
            boolean separates = isMark(c) || Words.isSpace(c) || "'’_".indexOf(c) >= 0;
            boolean fits = separator == 0
                    ? group >= 1 && group <= 3 && text.charAt(0) != '0'
                    : c == separator && (group == 3 || (group == 2 && c == ','));
            if (!separates || !fits) {
                return null;
            }
            separator = c;
            group = 0;
        }
        return separator == 0 || group == 3 ? digits.toString() : null;
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!Words.isDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isMark(char c) {
        return c == '.' || c == ',';
    }
}
