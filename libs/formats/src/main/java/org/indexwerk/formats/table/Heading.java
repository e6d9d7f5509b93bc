package org.indexwerk.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** One column of a table: what stands above it, and what its first rows hold. */
public final class Heading {
    /** Ranks a heading that fits only without its unit behind every heading that fits as it stands. */
    private static final int WITHOUT_UNIT = 1;

    /** What makes a heading such as {@code Close (previous)} stand for another figure. */
    private static final Set<String> OTHER_FIGURES =
            Words.setOf("prev previous prior vortag change chg diff veranderung return");

    /** What the first rows of a column hold. */
    public enum Content {
        NOTHING,
        NUMBERS,
        DATES,
        TEXT
    }

    private final int index;
    private final String name;
    private final List<String> labels;
    private final Content content;
    private final String example;
    private final String key;
    private final String bareKey;
    private final List<String> units = new ArrayList<>();

    /** {@code labels} has the column's cell of every row above the data, and {@code example} is its first value. */
    Heading(int index, String name, List<String> labels, Content content, String example) {
        this.index = index;
        this.name = name;
        this.labels = labels;
        this.content = content;
        this.example = example;
        this.key = Words.key(name);
        this.bareKey = name.length() <= 100 && key.length() < name.length() ? Words.key(withoutUnits()) : key;
    }

    /** {@code Close} of {@code 4. Close (USD)} and of {@code Close in USD}. What it takes off goes to the units. */
    private String withoutUnits() {
        int bracket = name.replace('[', '(').indexOf('(');
        List<String> words = words(bracket > 0 ? name.substring(0, bracket) : name);
        if (bracket > 0) {
            units.addAll(words(name.substring(bracket)));
        }
        while (words.size() > 1 && isUnit(words.get(words.size() - 1)) && !endsInALetterOfItsName(words)) {
            units.add(words.remove(words.size() - 1));
        }
        if (words.size() > 1
                && words.get(0).length() == 1
                && Words.isDigit(words.get(0).charAt(0))) {
            words.remove(0);
        }
        return String.join("", words);
    }

    /** The B of {@code Shares B} is billions. That of {@code Stock B} or {@code Close_B} is a name. */
    private static boolean endsInALetterOfItsName(List<String> words) {
        String last = words.get(words.size() - 1);
        String rest = Words.key(String.join("", words.subList(0, words.size() - 1)));
        return NumberText.powerOf(last) > 0
                && last.length() <= 3
                && !words.get(words.size() - 2).equalsIgnoreCase("in")
                && Field.VOLUME.rankOf(rest) < 0
                && Field.SHARES.rankOf(rest) < 0;
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            if (at == text.length() || " _.,/()[]'\u00A0\n\r".indexOf(text.charAt(at)) >= 0) {
                if (at > start) {
                    words.add(text.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    private static boolean isUnit(String word) {
        return Set.of("in", "%", "utc", "gmt", "bp", "bps").contains(word.toLowerCase(Locale.ROOT))
                || NumberText.powerOf(word) > 0
                || NumberText.currencyOf(word) != null;
    }

    /** This column under another name. */
    public Heading named(String other) {
        return new Heading(index, other, labels, content, example);
    }

    public int index() {
        return index;
    }

    public String name() {
        return name;
    }

    /** The name's {@link Words#key}, without a unit. */
    public String key() {
        return bareKey;
    }

    public List<String> labels() {
        return labels;
    }

    public Content content() {
        return content;
    }

    public String example() {
        return example;
    }

    /** How well the name fits the field: 0 is best, and -1 not at all. */
    public int rank(Field field) {
        int exact = field.rankOf(key);
        if (exact >= 0) {
            return 2 * exact;
        }
        boolean adjusted = false;
        for (String unit : units) {
            adjusted |= Words.key(unit).startsWith("adj") || Words.key(unit).startsWith("bereinigt");
        }
        if (units.stream().anyMatch(unit -> OTHER_FIGURES.contains(Words.key(unit)))) {
            return -1;
        }
        int bare = adjusted && Field.CLOSE.rankOf(bareKey) >= 0
                ? (field == Field.ADJUSTED_CLOSE ? 0 : -1)
                : field.rankOf(bareKey);
        // A volume in money is a turnover.
        return bare < 0 || (field == Field.VOLUME && currency() != null) ? -1 : 2 * bare + WITHOUT_UNIT;
    }

    public boolean is(Field field) {
        return rank(field) >= 0;
    }

    public boolean isKnown() {
        return Field.isKnown(key) || Field.isKnown(bareKey);
    }

    /** The currency that the name states as its unit. */
    public @Nullable String currency() {
        for (String unit : units) {
            String currency = NumberText.currencyOf(unit);
            if (currency != null) {
                return currency;
            }
        }
        return null;
    }

    int powerOfTen() {
        int power = 0;
        for (String unit : units) {
            power = Math.max(power, NumberText.powerOf(unit));
        }
        return power;
    }

    /** Whether the name says that 0.05 stands for 5%. */
    public boolean isInFractions() {
        return units.stream()
                .anyMatch(unit -> Set.of("decimal", "fraction", "dezimal").contains(Words.key(unit)));
    }

    public boolean isInBasisPoints() {
        return units.stream()
                .anyMatch(unit -> Set.of("bp", "bps", "basis", "basispunkte").contains(Words.key(unit)));
    }

    boolean isInUtc() {
        return (key.contains("utc") || key.contains("gmt")) && !Words.hasDigit(key);
    }

    /** For a message: {@code the column 'Close'}, or {@code column 3}. */
    public String describe() {
        return name.isEmpty() ? "column " + (index + 1) : "the column " + Words.quote(name);
    }

    /** The column that a setting names, by a heading or by its number. */
    static boolean answersTo(String setting, int index, List<String> labels) {
        String wanted = Words.key(setting);
        for (String label : labels) {
            if (wanted.isEmpty() ? label.equals(setting) : Words.key(label).equals(wanted)) {
                return true;
            }
        }
        return setting.equals(Integer.toString(index + 1));
    }
}
