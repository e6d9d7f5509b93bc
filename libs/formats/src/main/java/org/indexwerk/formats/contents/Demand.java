package org.indexwerk.formats.contents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.definition.RateSource;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.ContractCode;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.layouts.ValueKind;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Which facts some indices may read. Where that is not certain before they are calculated, a fact counts as read. */
public final class Demand {

    /** An index that is calculated only where its inputs have closes may have as few as one day a month. */
    private static final int LONGEST_CALCULATION_DAY = 31;

    private static final LocalDate BEGINNING = LocalDate.of(1800, 1, 1);

    private final List<Facts> sets;
    private final boolean hasIndices;
    private final Map<String, List<Reader>> readers = new HashMap<>();
    private final Map<String, LocalDate> rates = new HashMap<>();
    private final Set<String> currencies = new HashSet<>();
    private final Map<String, List<Reader>> readersByRoot = new HashMap<>();
    private final Set<String> fields = new HashSet<>();
    private final Set<String> weightTables = new HashSet<>();
    private boolean readsAnyRow;
    private boolean hedges;

    /**
     * An index that reads an instrument.
     *
     * @param from it needs the values from that day on, and the last one before it
     * @param returns none for an index that takes the closes as they are
     */
    public record Reader(
            String index, LocalDate from, @Nullable ReturnType returns, boolean selects) {}

    /** {@code sets} hold the instruments, actions and decisions, such as the accepted ones and those on offer. */
    public Demand(Collection<IndexDefinition> definitions, List<Facts> sets) {
        this.sets = sets;
        this.hasIndices = !definitions.isEmpty();
        for (IndexDefinition definition : definitions) {
            List<Decision.Terms> decided = sets.stream()
                    .flatMap(facts -> facts.decisionsOf(definition.id()).stream())
                    .map(Decision::terms)
                    .toList();
            add(definition, decided);
            for (Decision.Terms terms : decided) {
                if (terms instanceof Decision.Amendment amendment) {
                    add(amendment.definition(), decided);
                }
            }
        }
    }

    /** Whether an index reads the instrument's closes, ticks and actions. */
    public boolean readsInstrument(String id) {
        return !hasIndices || !readersOf(id).isEmpty();
    }

    /** Whether a selection reads the instrument's volumes and share counts. */
    public boolean readsFiguresOf(String id) {
        return !hasIndices || isCandidate(id);
    }

    public boolean readsRate(String id) {
        return !hasIndices || rates.containsKey(id);
    }

    /** Whether the pair lies on a route between two of the currencies in use. */
    public boolean readsPair(String pair) {
        Predicate<String> onARoute =
                code -> currencies.contains(MinorUnits.major(code)) || code.matches("EUR|EUX|USD|USX");
        return !hasIndices
                || hedges
                || (currencies.size() > 1
                        && pair.length() == 6
                        && onARoute.test(pair.substring(0, 3))
                        && onARoute.test(pair.substring(3)));
    }

    /** A selection or a chain of futures finds its instruments by their rows, so it reads every one. */
    boolean readsRowOf(String id) {
        return readsAnyRow || readsInstrument(id);
    }

    public boolean isCandidate(String id) {
        return readersOf(id).stream().anyMatch(Reader::selects);
    }

    public List<Reader> readersOf(String id) {
        List<Reader> named = readers.getOrDefault(id, List.of());
        return named.isEmpty() && !readersByRoot.isEmpty()
                ? ContractCode.of(id)
                        .map(code -> readersByRoot.get(code.root()))
                        .orElse(named)
                : named;
    }

    /** Whether its id shows it to be a contract of a root that an index rolls. */
    public boolean isContract(String id) {
        return !readersByRoot.isEmpty()
                && ContractCode.of(id)
                        .filter(code -> readersByRoot.containsKey(code.root()))
                        .isPresent();
    }

    public boolean readsTable(FileKind kind, String name) {
        return (kind == FileKind.DATA ? fields : weightTables).contains(name);
    }

    public Set<String> instruments() {
        return readers.keySet();
    }

    /** The day from which the series is read, with its last value before that. None if it is not read at all. */
    Optional<LocalDate> firstDay(ValueKind kind, String id) {
        if (!hasIndices) {
            return Optional.of(BEGINNING);
        }
        return switch (kind) {
            case CLOSE -> earliest(readersOf(id).stream());
            case FORWARD -> hedges ? Optional.of(BEGINNING) : Optional.empty();
            case VOLUME, SHARES, FREE_FLOAT -> earliest(readersOf(id).stream().filter(Reader::selects));
            case RATE -> Optional.ofNullable(rates.get(id));
            case FX -> readsPair(id) ? earliest(readers.values().stream().flatMap(List::stream)) : Optional.empty();
            case TICK -> readsInstrument(id) || readsPair(id) ? Optional.of(BEGINNING) : Optional.empty();
            case LEVEL, FIELD, WEIGHT -> Optional.of(BEGINNING);
        };
    }

    private static Optional<LocalDate> earliest(Stream<Reader> some) {
        return some.map(Reader::from).min(LocalDate::compareTo);
    }

    private void add(IndexDefinition index, List<Decision.Terms> decided) {
        currencies.add(MinorUnits.major(index.currency()));
        Inputs declared = index.methodology().inputs();
        Inputs.Universe candidates = declared.candidates();
        Reader reader = new Reader(
                index.id(),
                index.firstDate().minusMonths(declared.monthsBack()),
                declared.payments(),
                candidates != null);
        declared.rates().forEach(rate -> add(rate, index.firstDate()));
        List<String> inputs = new ArrayList<>(declared.named());
        declared.roots().forEach(root -> inputs.addAll(listed(row -> root.equals(row.root()))));
        if (candidates != null) {
            inputs.addAll(candidates.members().isEmpty() ? listed(row -> row.isIn(candidates)) : candidates.members());
        }
        if (declared.has(Inputs.Extra.CONTRACT_CODES)) {
            declared.roots().forEach(root -> readersByRoot
                    .computeIfAbsent(Words.upper(root), unused -> new ArrayList<>())
                    .add(reader));
        }
        fields.addAll(declared.fields());
        hedges |= declared.has(Inputs.Extra.FORWARDS);
        if (declared.weightsTable() != null) {
            weightTables.add(declared.weightsTable());
            sets.stream()
                    .flatMap(facts -> facts.series(SeriesKind.WEIGHTS).keySet().stream())
                    .filter(id -> SeriesKind.tableOf(id).equals(declared.weightsTable()))
                    .map(SeriesKind::instrumentOf)
                    .forEach(inputs::add);
        }
        for (Decision.Terms terms : decided) {
            if (terms instanceof Decision.Replacement replacement) {
                inputs.add(replacement.underlying());
            } else if (terms instanceof Decision.SelectionOverride override) {
                inputs.addAll(override.weights().keySet());
            }
        }
        inputs.forEach(id -> add(id, reader));
    }

    private void add(RateSource rate, LocalDate firstDay) {
        LocalDate from = firstDay.minusDays((long) LONGEST_CALCULATION_DAY * rate.lag());
        rates.merge(rate.id(), from, (one, other) -> one.isBefore(other) ? one : other);
    }

    /** With the instruments that it spins off or is replaced by. */
    private void add(String first, Reader reader) {
        List<String> due = new ArrayList<>(List.of(first));
        while (!due.isEmpty()) {
            String id = due.remove(due.size() - 1);
            List<Reader> ofId = readers.computeIfAbsent(id, key -> new ArrayList<>(1));
            // All of one reader's instruments are added in a row, so it can only be the last.
            if (!ofId.isEmpty() && ofId.get(ofId.size() - 1).equals(reader)) {
                continue;
            }
            ofId.add(reader);
            for (Facts facts : sets) {
                facts.instruments().getOrDefault(id, List.of()).forEach(row -> addCurrency(row.currency()));
                for (CorporateAction action : facts.allActionsOf(id)) {
                    addCurrency(Plausibility.currencyOf(action.terms()));
                    if (action.terms() instanceof CorporateAction.SpinOff spinOff) {
                        due.add(spinOff.other());
                    } else if (action.terms() instanceof CorporateAction.Replacement replacement) {
                        due.add(replacement.other());
                    }
                }
            }
        }
    }

    private void addCurrency(@Nullable String currency) {
        if (currency != null) {
            currencies.add(MinorUnits.major(currency));
        }
    }

    private List<String> listed(Predicate<Instrument> fits) {
        readsAnyRow = true;
        return sets.stream()
                .flatMap(facts -> facts.instruments().values().stream())
                .flatMap(List::stream)
                .filter(fits)
                .map(Instrument::id)
                .toList();
    }
}
