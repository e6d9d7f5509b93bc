package org.indexwerk.formats.sources;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.table.DateOrder;
import org.indexwerk.formats.table.DecimalMark;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Hints;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * What {@code sources.yaml} says about one file. Whatever is null is detected.
 *
 * @param instrument the one instrument, rate or pair that the file holds
 * @param currency which of several columns of prices to read
 * @param downloaded the day up to which adjusted closes contain the actions
 * @param rename the book's ids by the file's, in upper case
 */
public record FileSettings(
        Hints hints,
        @Nullable String instrument,
        @Nullable String currency,
        @Nullable Adjusted adjusted,
        @Nullable LocalDate downloaded,
        @Nullable Unit unit,
        Map<String, String> rename) {

    static final List<String> KEYS = List.of(
            "dates",
            "decimal",
            "apostrophe",
            "unit",
            "delimiter",
            "encoding",
            "sheet",
            "zone",
            "day",
            "columns",
            "instrument",
            "currency",
            "adjusted",
            "downloaded",
            "rename");

    /** Which actions a file's closes already contain. */
    public enum Adjusted {
        NONE("no"),
        SPLITS("for splits"),
        CAPITAL("for splits, rights issues and spin-offs"),
        ALL("for all actions, dividends too");

        public final String words;

        Adjusted(String words) {
            this.words = words;
        }
    }

    /**
     * What the numbers of a file stand for.
     *
     * @param size for rates, the percentage that 1 is. For other values, the number of units that each is for.
     */
    public record Unit(double size, boolean ofRates) {
        static @Nullable Unit of(String text) {
            return text.matches("[1-9]\\d{0,9}") ? new Unit(Double.parseDouble(text), false) : ofRates(text);
        }

        public static @Nullable Unit ofRates(String text) {
            return switch (Words.key(text)) {
                case "percent" -> new Unit(1, true);
                case "fraction", "decimal" -> new Unit(100, true);
                case "basispoints", "bp", "bps" -> new Unit(0.01, true);
                default -> null;
            };
        }
    }

    static FileSettings none(String file) {
        return new FileSettings(Hints.none(file), null, null, null, null, null, Map.of());
    }

    public static FileSettings read(String file, Section settings) {
        settings.allow(KEYS);
        Hints hints = new Hints(
                file,
                settings.value("dates", "day-first, month-first or year-first", FileSettings::dateOrder),
                settings.value("decimal", "point or comma", FileSettings::decimalMark),
                settings.choice("apostrophe", Hints.Apostrophe.values(), "thousands", "8ths", "32nds", "64ths"),
                settings.value(
                        "delimiter",
                        "comma, semicolon, tab, spaces, or one character in quotes",
                        FileSettings::delimiter),
                settings.value("encoding", "the name of an encoding, such as windows-1250", Charset::forName),
                settings.text("sheet"),
                settings.value("zone", "a time zone such as Europe/Berlin", ZoneId::of),
                settings.choice("day", Hints.Day.values(), "same", "next", "previous"),
                columns(settings.section(
                        "columns", Stream.of(Field.values()).map(Field::label).toList())),
                written(settings.pairs()));
        return new FileSettings(
                hints,
                settings.value("instrument", "an id", Scalars::id),
                settings.value("currency", "three letters, such as EUR", Codes::currency),
                settings.choice("adjusted", Adjusted.values(), "none", "splits", "capital", "all"),
                settings.date("downloaded"),
                settings.value(
                        "unit", "percent, fraction or basis-points for rates, or else a number such as 100", Unit::of),
                renamings(settings.section("rename")));
    }

    /** The same settings for a file that a pattern matched. */
    FileSettings forFile(String file) {
        return new FileSettings(hints.forFile(file), instrument, currency, adjusted, downloaded, unit, rename);
    }

    /** The same settings, for rates that are known to be in percent. */
    public FileSettings inPercent() {
        return new FileSettings(hints, instrument, currency, adjusted, downloaded, Unit.ofRates("percent"), rename);
    }

    /** Each setting's value as YAML on one line. */
    private static Map<String, String> written(Collection<YamlNode.Pair> pairs) {
        Map<String, String> written = new LinkedHashMap<>();
        for (YamlNode.Pair pair : pairs) {
            if (pair.value() instanceof YamlNode.Scalar scalar) {
                written.put(yaml(pair.key().text()), yaml(scalar.text()));
            } else if (pair.value() instanceof YamlNode.Mapping inner) {
                written.put(
                        yaml(pair.key().text()),
                        Hints.flow(written(inner.pairs().values())));
            }
        }
        return written;
    }

    private static String yaml(String text) {
        boolean plain = !text.isEmpty()
                && Character.isLetterOrDigit(text.charAt(0))
                && text.chars().allMatch(c -> Character.isLetterOrDigit(c) || "-_/".indexOf(c) >= 0);
        return plain ? text : Hints.quoted(text);
    }

    /** The book's name for an id or a heading of the file. */
    public String renamed(String name) {
        return rename.isEmpty() ? name : rename.getOrDefault(Words.upper(name), name);
    }

    /** {@code day-first}, or a pattern such as {@code dd/MM/yyyy} or {@code %d.%m.%Y}, of which only the start counts. */
    private static @Nullable DateOrder dateOrder(String text) {
        String key = Words.key(text);
        for (DateOrder order : DateOrder.values()) {
            String label = Words.key(order.label());
            if (key.equals(label) || (key.matches("d+m+y+|m+d+y+|y+m+d+") && key.charAt(0) == label.charAt(0))) {
                return order;
            }
        }
        return null;
    }

    private static @Nullable DecimalMark decimalMark(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "point", "dot", "." -> DecimalMark.POINT;
            case "comma", "," -> DecimalMark.COMMA;
            default -> null;
        };
    }

    private static @Nullable Character delimiter(String text) {
        String character = Map.of("comma", ",", "semicolon", ";", "tab", "\t", "spaces", " ")
                .getOrDefault(text, text);
        return character.length() == 1 && character.charAt(0) < 127 && character.charAt(0) != '"'
                ? Character.valueOf(character.charAt(0))
                : null;
    }

    private static Map<Field, String> columns(@Nullable Section columns) {
        Map<Field, String> headings = new EnumMap<>(Field.class);
        for (Field field : Field.values()) {
            String heading = columns == null ? null : columns.text(field.label());
            if (heading != null) {
                headings.put(field, heading);
            }
        }
        return headings;
    }

    private static Map<String, String> renamings(@Nullable Section rename) {
        Map<String, String> ids = new HashMap<>();
        if (rename != null) {
            for (YamlNode.Pair pair : rename.pairs()) {
                String id = rename.value(pair.key().text(), "an id", Scalars::id);
                if (id != null) {
                    ids.put(Words.upper(pair.key().text()), id);
                }
            }
        }
        return ids;
    }
}
