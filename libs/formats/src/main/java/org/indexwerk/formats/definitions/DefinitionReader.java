package org.indexwerk.formats.definitions;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.GsonBuilder;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.definition.CalendarChoice;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.definition.Vote;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.methods.MethodFormat;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Encodings;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;
import org.jspecify.annotations.Nullable;

/** Reads the YAML of an index definition. */
public final class DefinitionReader {
    private DefinitionReader() {}

    /** Whether a definition's first line labels its prices as made up. */
    public static boolean isGenerated(String text) {
        return text.startsWith("# Generated");
    }

    /** The definition in {@code text}, or a {@link BookException} with all its problems, which name {@code fileName}. */
    public static IndexDefinition read(String fileName, String text) {
        Report report = new Report();
        Optional<DefinitionFile> file = read(fileName, text, report);
        report.throwIfRefused();
        return file.orElseThrow().definition();
    }

    /** The text of a definition's file, in whichever encoding it was saved. */
    public static String decode(byte[] content) {
        return Encodings.decode(content);
    }

    /** The JSON Schema of a definition, with which editors complete and check one. */
    public static String schema() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(DefinitionSettings.ALL.schema())
                + "\n";
    }

    /** The ids of the index that a text defines, and of its variants. Throws as {@link #read(String, String)} does. */
    public static List<String> ids(String fileName, String text) {
        Report report = new Report();
        Optional<DefinitionFile> file = read(fileName, text, report);
        report.throwIfRefused();
        return file.orElseThrow().withVariants().stream()
                .map(each -> each.definition().id())
                .toList();
    }

    public static Optional<DefinitionFile> read(String fileName, String text, Report report) {
        return read(fileName, text, findings -> YamlParser.parse(text, findings), report);
    }

    static Optional<DefinitionFile> read(
            String fileName, String text, Function<Findings, YamlNode> settings, Report report) {
        int errorsBefore = report.errorCount();
        List<DefinitionFile> result = new ArrayList<>();
        report.reading(fileName, findings -> {
            Section root = Section.root(settings.apply(findings), findings);
            IndexDefinition definition = definition(root.shapedAs(DefinitionSettings.ALL.shape()));
            List<IndexDefinition> variants = definition == null ? List.of() : variants(root, definition);
            if (definition != null && report.errorCount() == errorsBefore) {
                result.add(new DefinitionFile(
                        fileName, text, definition, variants, root.linesByPath(), root.references()));
            }
        });
        return result.stream().findFirst();
    }

    private static @Nullable IndexDefinition definition(Section root) {
        String id = root.value("id", "an id", Scalars::id);
        String name = root.text("name");
        Identifiers identifiers = identifiers(root.part("identifiers"));
        String currency = root.value("currency", "three letters, such as EUR", Codes::currency);
        Section start = root.part("start");

        LocalDate startDate = start == null ? null : start.date("date");
        Double startLevel = start == null ? null : start.number("level");
        LocalDate backtestFrom = root.date("backtestFrom");
        LocalDate liveFrom = root.date("liveFrom");
        CalendarChoice calendar = calendar(root);
        int decimals = requireNonNullElse(root.whole("decimals"), 2);
        Carry carry = requireNonNullElse(root.choice("carry", Carry.values(), "rounded", "unrounded"), Carry.UNROUNDED);
        Hours hours = hours(root.part("hours"));
        Vote vote =
                requireNonNullElse(root.choice("committee", Vote.values(), "unanimous", "majority"), Vote.UNANIMOUS);
        RoundingMode rounding = requireNonNullElse(
                root.choice(
                        "rounding",
                        new RoundingMode[] {RoundingMode.HALF_UP, RoundingMode.HALF_EVEN, RoundingMode.DOWN},
                        "halfUp",
                        "halfEven",
                        "down"),
                RoundingMode.HALF_UP);
        IndexDefinition.Main variantOf = main(root.part("variantOf"));
        root.setMainId(variantOf != null ? variantOf.id() : requireNonNullElse(id, "ID"));
        Methodology methodology = methodology(root);
        if (id == null || currency == null || startDate == null || startLevel == null || methodology == null) {
            return null;
        }
        return root.checked(() -> new IndexDefinition(
                id,
                requireNonNullElse(name, id),
                identifiers,
                currency,
                startDate,
                startLevel,
                backtestFrom,
                liveFrom,
                calendar,
                decimals,
                carry,
                hours,
                methodology,
                vote,
                rounding,
                variantOf));
    }

    private static IndexDefinition.@Nullable Main main(@Nullable Section main) {
        String id = main == null ? null : main.value("id", "an id", Scalars::id);
        String currency = main == null ? null : main.value("currency", "three letters, such as EUR", Codes::currency);
        return id == null || currency == null ? null : new IndexDefinition.Main(id, currency);
    }

    private static List<IndexDefinition> variants(Section root, IndexDefinition main) {
        ReturnType own = main.methodology().inputs().payments();
        if (own == null
                || main.variantOf() != null
                || main.methodology().withReturns(own).isEmpty()) {
            root.refuse("variants", "Only a basket that is no variant itself has variants");
            return List.of();
        }
        List<Section> listed = root.parts("variants");
        if (listed.size() > Limits.VARIANTS) {
            root.error(
                    "variants",
                    "It has more variants than the limit of " + Limits.VARIANTS
                            + ". Move some to a second definition.");
            return List.of();
        }
        List<IndexDefinition> variants = new ArrayList<>();
        for (Section variant : listed) {
            String id = variant.value("id", "an id", Scalars::id);
            String name = variant.text("name");
            Identifiers codes = identifiers(variant.part("identifiers"));
            String currency = requireNonNullElse(
                    variant.value("currency", "three letters, such as EUR", Codes::currency), main.currency());
            ReturnType returns =
                    requireNonNullElse(variant.choice("returns", ReturnType.values(), "price", "net", "gross"), own);
            if (!currency.equals(main.currency())
                    && !main.methodology().inputs().rates().isEmpty()) {
                variant.error(
                        "currency",
                        "Its cash would be in " + currency + ", and earn the rate of " + main.currency()
                                + ". Define a basket in " + currency + " that holds " + main.id() + " instead.");
            } else if (id != null) {
                variants.add(main.variant(id, requireNonNullElse(name, id), codes, currency, returns));
            }
        }
        return variants;
    }

    private static @Nullable Methodology methodology(Section root) {
        for (MethodFormat<?> format : MethodFormats.ALL) {
            Section part = root.part(format.key());
            if (part != null) {
                return format.read(part);
            }
        }
        return null;
    }

    private static Identifiers identifiers(@Nullable Section codes) {
        if (codes == null) {
            return Identifiers.NONE;
        }
        String isin = codes.value("isin", "an ISIN", Words::upper);
        String wkn = codes.value("wkn", "a WKN", Scalars::id);
        String ric = codes.value("ric", "a RIC", Scalars::id);
        String bloomberg = codes.value("bloomberg", "a ticker", Scalars::id);
        return requireNonNullElse(codes.checked(() -> new Identifiers(isin, wkn, ric, bloomberg)), Identifiers.NONE);
    }

    private static CalendarChoice calendar(Section root) {
        List<String> names =
                root.values("calendar", "weekdays, inputs, a calendar's name or a list of names", Codes::calendar);
        if (root.node("calendar") instanceof YamlNode.Sequence list
                && list.items().isEmpty()) {
            root.error("calendar", "The list of calendars is empty. Name one.");
        }
        if (names.isEmpty() || names.equals(List.of(TradingCalendar.WEEKDAYS.name()))) {
            return new CalendarChoice.Weekdays();
        }
        return names.equals(List.of("INPUTS")) ? new CalendarChoice.Inputs() : new CalendarChoice.Named(names);
    }

    private static Hours hours(@Nullable Section hours) {
        if (hours == null) {
            return Hours.DEFAULT;
        }
        ZoneId zone = hours.value("zone", "a time zone such as Europe/Berlin", ZoneId::of);
        List<Hours.Window> live = hours.values("live", "windows such as \"09:00-17:30\"", Scalars::window);
        Duration every = hours.value("every", "a span such as 15s, 5m or 1h", Scalars::duration);
        LocalTime close = hours.value("close", "a time such as \"17:30\"", Scalars::time);
        Hours read = hours.checked(() -> new Hours(
                requireNonNullElse(zone, Hours.DEFAULT.zone()),
                live,
                requireNonNullElse(every, Hours.DEFAULT.every()),
                requireNonNullElse(close, Hours.DEFAULT.close())));
        return requireNonNullElse(read, Hours.DEFAULT);
    }
}
