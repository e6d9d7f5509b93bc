package org.indexwerk.engine.run;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.Methodology;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.methodology.Currencies;
import org.indexwerk.engine.methodology.Market;

/** The faults of definitions that show only beside the other definitions and the facts. */
public final class DefinitionChecks {
    private DefinitionChecks() {}

    /** {@code key} is the setting at fault, as a path. */
    public record Problem(String index, String key, String message) {}

    public static List<Problem> problems(Collection<IndexDefinition> definitions, Facts facts) {
        Map<String, IndexDefinition> byId = new TreeMap<>();
        definitions.forEach(definition -> byId.put(definition.id(), definition));
        List<Problem> problems = new ArrayList<>();
        Market market = new BookRun(List.copyOf(byId.values()), facts, null).market();
        byId.values().forEach(definition -> problems.addAll(problems(definition, market)));
        return problems;
    }

    /** Those of one of the market's definitions. */
    public static List<Problem> problems(IndexDefinition definition, Market market) {
        Facts facts = market.facts();
        Map<String, IndexDefinition> byId = market.definitions();
        List<Problem> problems = new ArrayList<>();
        String id = definition.id();
        if (!facts.closesOf(id).isEmpty()) {
            problems.add(
                    new Problem(
                            id,
                            "id",
                            id
                                    + " is both an index and an instrument with prices, so an input of that name is ambiguous. Rename one."));
        }
        checkFamily(definition, byId, problems);
        List<String> cycle = new ArrayList<>(List.of(id));
        if (leadsBack(cycle, byId, facts, new HashSet<>())) {
            problems.add(new Problem(
                    id,
                    inputKey(definition),
                    Objects.requireNonNull(CalculationDays.cycle(cycle).getMessage())));
        } else {
            checkDates(definition, facts, byId, problems);
            checkRules(definition, market, problems);
        }
        return problems;
    }

    private static void checkFamily(
            IndexDefinition definition, Map<String, IndexDefinition> byId, List<Problem> problems) {
        IndexDefinition main = byId.get(definition.main().id());
        if (definition.variantOf() != null
                && (main == null
                        || main.variantOf() != null
                        || !main.methodology()
                                .key()
                                .equals(definition.methodology().key())
                        || !definition.following(main).equals(definition))) {
            problems.add(new Problem(
                    definition.id(),
                    "variantOf",
                    definition.id() + " does not have the rules of "
                            + definition.main().id()
                            + ", or that index is missing. List it under 'variants' there, and remove this file."));
        }
        for (String member : definition.selects() ? definition.namedInputs() : List.<String>of()) {
            if (byId.containsKey(member)) {
                problems.add(new Problem(
                        definition.id(),
                        definition.methodology().key() + ".members",
                        member + " is an index, and members are instruments. Give a basket of indices fixed weights."));
            }
        }
    }

    /** The calculation refuses these too. Here they are found before a platform accepts the definition. */
    private static void checkRules(IndexDefinition definition, Market market, List<Problem> problems) {
        String id = definition.id();
        if (hasWaivedRules(id, market.facts())) {
            return;
        }
        definition
                .methodology()
                .contradictions()
                .forEach(fault -> problems.add(new Problem(id, fault.key(), String.valueOf(fault.getMessage()))));
        LocalDate start = definition.firstDate();
        Inputs inputs = definition.methodology().inputs();
        for (String input : inputs.named()) {
            (inputs.prices() == Inputs.Prices.CONVERTED
                            ? Currencies.faultOfGuess(market, input)
                            : Currencies.faultOfUnderlying(market, definition, input, start, start))
                    .ifPresent(fault -> problems.add(new Problem(id, "currency", fault)));
        }
    }

    /** Whether it has days that were published before its rules were checked. The calculation refuses it after those. */
    static boolean hasWaivedRules(String index, Facts facts) {
        return Stream.of(index, Confirmation.EVERYTHING)
                .flatMap(subject -> facts.confirmations().getOrDefault(subject, List.of()).stream())
                .anyMatch(confirmation -> confirmation.settles(DoubtKind.RULES));
    }

    private static void checkDates(
            IndexDefinition definition, Facts facts, Map<String, IndexDefinition> byId, List<Problem> problems) {
        try {
            CalculationDays days = CalculationDays.of(definition, facts, byId);
            BiConsumer<String, LocalDate> check = (key, date) -> {
                if (!days.contains(date)) {
                    problems.add(new Problem(
                            definition.id(),
                            key,
                            "The date " + date + " is no calculation day. Write " + days.before(date, 1) + " or "
                                    + days.after(date) + ", or change the calendar."));
                }
            };
            check.accept("start.date", definition.startDate());
            if (definition.backtestFrom() != null) {
                check.accept("backtestFrom", definition.backtestFrom());
            }
        } catch (CalculationException e) {
            problems.add(new Problem(definition.id(), "calendar", Objects.requireNonNull(e.getMessage())));
        }
    }

    /** Whether the inputs of the path's last index lead back to its first. If so, the path is then that ring. */
    private static boolean leadsBack(
            List<String> path, Map<String, IndexDefinition> byId, Facts facts, Set<String> seen) {
        IndexDefinition last = Objects.requireNonNull(byId.get(path.get(path.size() - 1)));
        for (String input : Timeline.of(last, facts).namedInputs()) {
            if (byId.containsKey(input) && seen.add(input)) {
                path.add(input);
                if (input.equals(path.get(0)) || leadsBack(path, byId, facts, seen)) {
                    return true;
                }
                path.remove(path.size() - 1);
            }
        }
        return false;
    }

    private static String inputKey(IndexDefinition definition) {
        Methodology rules = definition.methodology();
        return rules.key() + (rules.onUnderlying(definition.id()).isPresent() ? ".underlying" : ".weights");
    }
}
