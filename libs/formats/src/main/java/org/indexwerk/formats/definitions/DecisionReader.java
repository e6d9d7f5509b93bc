package org.indexwerk.formats.definitions;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.report.Report;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.settings.Section;
import org.indexwerk.formats.text.Findings;
import org.indexwerk.formats.text.Words;
import org.indexwerk.formats.text.YamlNode;
import org.indexwerk.formats.text.YamlParser;
import org.jspecify.annotations.Nullable;

/** Reads a book's {@code decisions.yaml}: one decision, or a list of them. */
public final class DecisionReader {
    private static final List<String> COMMON = List.of("index", "type", "effective", "reason");

    private final Ids ids;
    private final Report report;
    private final Findings findings;

    private DecisionReader(Ids ids, Report report, Findings findings) {
        this.ids = ids;
        this.report = report;
        this.findings = findings;
    }

    public static void read(String file, String text, Ids ids, Report report, BiConsumer<Decision, Place> found) {
        report.reading(file, findings -> {
            YamlNode root = YamlParser.parse(text, findings);
            if (root instanceof YamlNode.Mapping empty && empty.pairs().isEmpty()) {
                return;
            }
            DecisionReader reader = new DecisionReader(ids, report, findings);
            for (YamlNode item : root instanceof YamlNode.Sequence list ? list.items() : List.of(root)) {
                reader.entry(item).forEach(decision -> found.accept(decision, new Place(file, item.line())));
            }
        });
    }

    /** An entry that names several indices is a decision for each. */
    private List<Decision> entry(YamlNode node) {
        if (!(node instanceof YamlNode.Mapping)) {
            findings.error(
                    node.line(), "A decision holds settings. Write index, type, effective and reason below a '-'.");
            return List.of();
        }
        int errorsBefore = report.errorCount();
        Section entry = Section.root(node, findings);
        Decision.Type type = entry.choice(
                "type",
                Decision.Type.values(),
                Arrays.stream(Decision.Type.values()).map(Decision.Type::label).toArray(String[]::new));
        if (type != null) {
            entry.allow(Stream.concat(COMMON.stream(), keysOf(type).stream()).toList());
        }
        entry.require(COMMON.toArray(String[]::new));
        List<String> indices = ids(entry, "index");
        LocalDate effective = entry.date("effective");
        String reason = entry.value("reason", "why it is taken", DecisionReader::oneLine);
        Decision.Terms terms = type == null ? null : terms(type, entry);
        if (effective == null || reason == null || terms == null || report.errorCount() > errorsBefore) {
            return List.of();
        }
        List<Decision> decisions = new ArrayList<>();
        for (String index : indices) {
            Optional.ofNullable(entry.checked(() -> new Decision(index, effective, terms, reason)))
                    .ifPresent(decisions::add);
        }
        return decisions;
    }

    private static List<String> keysOf(Decision.Type type) {
        return switch (type) {
            case AMEND -> List.of("definition");
            case REPLACE -> List.of("underlying");
            case RESCALE -> List.of("factor");
            case PRICE -> List.of("instrument", "price");
            case DISRUPTION -> List.of("instrument", "kind", "until");
            case EXCLUDE -> List.of("instrument", "until");
            case OVERRIDE -> List.of("weights", "members");
            case SUSPEND, RESUME, TERMINATE -> List.of();
        };
    }

    private Decision.@Nullable Terms terms(Decision.Type type, Section entry) {
        return switch (type) {
            case AMEND -> amendment(entry);
            case REPLACE -> {
                String underlying = id(entry, "underlying");
                yield underlying == null ? null : new Decision.Replacement(underlying);
            }
            case RESCALE -> {
                Double factor = number(entry, "factor");
                yield factor == null ? null : entry.checked(() -> new Decision.Rescaling(factor));
            }
            case PRICE -> {
                String instrument = id(entry, "instrument");
                Double price = number(entry, "price");
                yield instrument == null || price == null
                        ? null
                        : entry.checked(() -> new Decision.JudgedPrice(instrument, price));
            }
            case DISRUPTION -> disruption(entry);
            case EXCLUDE -> {
                String instrument = id(entry, "instrument");
                yield instrument == null ? null : new Decision.Exclusion(instrument, entry.date("until"));
            }
            case OVERRIDE -> override(entry);
            case SUSPEND -> new Decision.Suspension();
            case RESUME -> new Decision.Resumption();
            case TERMINATE -> new Decision.Termination();
        };
    }

    private Decision.@Nullable Amendment amendment(Section entry) {
        entry.require("definition");
        YamlNode node = entry.node("definition");
        if (!(node instanceof YamlNode.Scalar scalar)) {
            if (node != null) {
                entry.error("definition", "The definition must be a text. Write 'definition: |', and indent it below.");
            }
            return null;
        }
        Report own = new Report();
        Optional<DefinitionFile> written =
                DefinitionReader.read("definition", scalar.text().replace("\r\n", "\n"), own);

        Optional<DefinitionFile> read =
                written.flatMap(file -> DefinitionReader.read("definition", file.respelt(this::spell), own));
        try {
            own.throwIfRefused();
        } catch (BookException e) {
            e.problems().forEach(problem -> findings.error(scalar.line() + problem.line(), problem.message()));
            return null;
        }
        return new Decision.Amendment(
                read.orElseThrow().definition(), read.orElseThrow().text());
    }

    private Decision.@Nullable MarketDisruption disruption(Section entry) {
        String subject = id(entry, "instrument");
        Disruption.Kind kind = entry.choice(
                "kind",
                Disruption.Kind.values(),
                Arrays.stream(Disruption.Kind.values())
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .toArray(String[]::new));
        LocalDate until = entry.date("until");
        return subject == null
                ? null
                : new Decision.MarketDisruption(subject, requireNonNullElse(kind, Disruption.Kind.OTHER), until);
    }

    private Decision.@Nullable SelectionOverride override(Section entry) {
        if (entry.has("weights") == entry.has("members")) {
            entry.error("type", "An override needs either weights, or members to weigh equally. Give one of them.");
            return null;
        }
        int errorsBefore = report.errorCount();
        Map<String, Double> weights = new HashMap<>();
        List<String> members = ids(entry, "members");
        members.forEach(member -> weights.put(member, 1.0 / members.size()));
        Section written = entry.section("weights");
        for (YamlNode.Pair member : written == null ? List.<YamlNode.Pair>of() : written.pairs()) {
            String id = member.key().text();
            String spelt = entry.checked(() -> ids.spell(Scalars.id(id)));
            Double weight = written == null ? null : written.fraction(id);
            if (spelt != null && weight != null && weights.put(spelt, weight) != null) {
                findings.error(
                        member.key().line(), id + " is listed twice: ids ignore letter case. Remove one of them.");
            }
        }
        return report.errorCount() > errorsBefore ? null : entry.checked(() -> new Decision.SelectionOverride(weights));
    }

    private List<String> ids(Section entry, String key) {
        List<String> named = entry.values(key, "an id, or a list of ids", text -> ids.spell(Scalars.id(text)));
        if (entry.node(key) instanceof YamlNode.Sequence list && list.items().isEmpty()) {
            entry.error(key, "The list is empty. Name one id at least.");
        } else if (named.stream().distinct().count() < named.size()) {
            entry.error(key, "An id is listed twice: ids ignore letter case. Remove one of them.");
        }
        return named;
    }

    private @Nullable String id(Section entry, String key) {
        entry.require(key);
        return entry.value(key, "an id", text -> spell(Scalars.id(text)));
    }

    /** The id in the book's spelling. It counts as named by the book from now on, like the ids in a definition. */
    private String spell(String id) {
        String spelt = ids.spell(id);
        ids.settle(spelt);
        return spelt;
    }

    private static @Nullable Double number(Section entry, String key) {
        entry.require(key);
        return entry.number(key);
    }

    /** A reason ends up in events, announcements and vendors' fields, where a control character could do harm. */
    private static String oneLine(String text) {
        return Words.printable(text.replaceAll("\\s+", " "));
    }
}
