package org.indexwerk.engine.decisions;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.Inputs;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.jspecify.annotations.Nullable;

/** One index's definition and decisions, put together: which of them hold on which date. */
public final class Timeline {
    /** The end of what has none. It lies after every date that a book can hold, and is still an instant in nanoseconds. */
    public static final LocalDate NEVER = LocalDate.of(2201, 1, 1);

    /** The decisions that bear on the members or their prices. They are taken for a main index, and hold for its variants too. */
    public static final Set<Decision.Type> SHARED_WITH_VARIANTS = Set.of(
            Decision.Type.AMEND,
            Decision.Type.PRICE,
            Decision.Type.DISRUPTION,
            Decision.Type.EXCLUDE,
            Decision.Type.OVERRIDE);

    private final List<Decision> decisions;
    private final List<Version> versions = new ArrayList<>(1);

    /**
     * The definition from a date on.
     *
     * @param number 1 for the one that the index began with, which has no decision
     */
    public record Version(
            int number,
            LocalDate from,
            IndexDefinition definition,
            @Nullable Decision decision) {}

    /** The days from a suspension's effective date up to {@code end}, which is the first day that is free of it. */
    public record Pause(Decision decision, LocalDate from, LocalDate end) {
        public boolean covers(LocalDate date) {
            return !date.isBefore(from) && date.isBefore(end);
        }
    }

    private Timeline(IndexDefinition first, List<Decision> decisions) {
        this.decisions = decisions;
        IndexDefinition current = first;
        versions.add(new Version(1, first.firstDate(), first, null));
        for (Decision decision : decisions) {
            if (decision.terms() instanceof Decision.Amendment amendment) {
                // One that is at fault stops the index on its date. Until then, all else can rely on the versions being
                // alike.
                current = Amendments.fault(first, amendment.definition()).isEmpty() ? amendment.definition() : current;
            } else if (decision.terms() instanceof Decision.Replacement replacement) {
                current = current.methodology()
                        .onUnderlying(replacement.underlying())
                        .map(current::with)
                        .orElse(current);
            } else {
                continue;
            }
            versions.add(new Version(versions.size() + 1, decision.effective(), current, decision));
        }
    }

    /** {@code first} is the definition that the index began with. */
    public static Timeline of(IndexDefinition first, Facts facts) {
        List<Decision> own = facts.decisionsOf(first.id());
        if (first.variantOf() == null) {
            return new Timeline(first, own);
        }
        Stream<Decision> inherited = facts.decisionsOf(first.main().id()).stream()
                .filter(decision -> SHARED_WITH_VARIANTS.contains(decision.type()))
                .map(decision -> new Decision(
                        first.id(),
                        decision.effective(),
                        decision.terms() instanceof Decision.Amendment amendment
                                        && amendment
                                                .definition()
                                                .methodology()
                                                .key()
                                                .equals(first.methodology().key())
                                ? new Decision.Amendment(first.following(amendment.definition()), amendment.text())
                                : decision.terms(),
                        decision.reason()));
        return of(first, Stream.concat(own.stream(), inherited).toList());
    }

    /** Whether that is a decision on its main index which holds for it too. */
    public boolean inherits(Decision decision) {
        return first().variantOf() != null
                && decision.index().equals(first().main().id())
                && SHARED_WITH_VARIANTS.contains(decision.type());
    }

    public static Timeline of(IndexDefinition first, List<Decision> decisions) {
        return new Timeline(first, decisions.stream().sorted(Decision.ORDER).toList());
    }

    /** In the order in which they apply. */
    public List<Decision> decisions() {
        return decisions;
    }

    public List<Version> versions() {
        return Collections.unmodifiableList(versions);
    }

    public IndexDefinition first() {
        return versions.get(0).definition();
    }

    public Version versionOn(LocalDate date) {
        int i = versions.size() - 1;
        while (i > 0 && versions.get(i).from().isAfter(date)) {
            i--;
        }
        return versions.get(i);
    }

    public IndexDefinition on(LocalDate date) {
        return versionOn(date).definition();
    }

    /** The first date on which a later version holds, or {@link #NEVER}. */
    public LocalDate endOf(Version version) {
        return version.number() < versions.size()
                ? versions.get(version.number()).from()
                : NEVER;
    }

    /** The instruments and indices that any version names. */
    public Set<String> namedInputs() {
        Set<String> inputs = new LinkedHashSet<>();
        versions.forEach(version -> inputs.addAll(version.definition().namedInputs()));
        return inputs;
    }

    /** The instruments that a selection under any version could choose, and those that the committee has chosen, by id. */
    public List<String> candidates(Facts facts) {
        List<Inputs.Universe> universes = versions.stream()
                .map(version -> version.definition().methodology().inputs().candidates())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (universes.isEmpty()) {
            return List.of();
        }
        Set<String> all = new TreeSet<>();
        universes.forEach(universe -> all.addAll(universe.members()));
        facts.instruments().forEach((id, rows) -> {
            if (rows.stream().anyMatch(row -> universes.stream().anyMatch(row::isIn))) {
                all.add(id);
            }
        });
        for (Decision decision : decisions) {
            if (decision.terms() instanceof Decision.SelectionOverride override) {
                all.addAll(override.weights().keySet());
            }
        }
        return List.copyOf(all);
    }

    public List<Pause> pauses() {
        List<Pause> pauses = new ArrayList<>();
        Decision open = null;
        for (Decision decision : decisions) {
            Decision.Type type = decision.type();
            if (open == null && type == Decision.Type.SUSPEND) {
                open = decision;
            } else if (open != null && (type == Decision.Type.RESUME || type == Decision.Type.TERMINATE)) {
                pauses.add(new Pause(open, open.effective(), decision.effective()));
                open = null;
            }
        }
        if (open != null) {
            pauses.add(new Pause(open, open.effective(), NEVER));
        }
        return pauses;
    }

    public Optional<Decision> termination() {
        return ofType(Decision.Type.TERMINATE).stream().findFirst();
    }

    public List<Decision> ofType(Decision.Type type) {
        return decisions.isEmpty()
                ? decisions
                : decisions.stream().filter(each -> each.type() == type).toList();
    }

    /** What a level of {@code date} is multiplied by, to be on the scale of {@code later}. */
    public double scaleBetween(LocalDate date, LocalDate later) {
        double scale = 1;
        for (int i = 0; i < decisions.size(); i++) {
            Decision decision = decisions.get(i);
            if (decision.terms() instanceof Decision.Rescaling rescaling
                    && decision.effective().isAfter(date)
                    && !decision.effective().isAfter(later)) {
                scale *= rescaling.factor();
            }
        }
        return scale;
    }

    /** An instrument's closes as this index reads them: with the prices that were set by judgement. */
    public Series closes(String instrument, Series market) {
        Map<LocalDate, Double> closes = null;
        for (Decision decision : decisions) {
            if (decision.terms() instanceof Decision.JudgedPrice judged
                    && judged.instrument().equals(instrument)) {
                if (closes == null) {
                    closes = new TreeMap<>();
                    for (int i = 0; i < market.size(); i++) {
                        closes.put(market.dateAt(i), market.valueAt(i));
                    }
                }
                closes.put(decision.effective(), judged.price());
            }
        }
        return closes == null ? market : Series.of(closes);
    }

    /** The facts as this index reads them. */
    public Facts judged(Facts facts) {
        Map<String, Series> closes = new HashMap<>();
        for (Decision decision : decisions) {
            if (decision.terms() instanceof Decision.JudgedPrice judged) {
                closes.computeIfAbsent(judged.instrument(), id -> closes(id, facts.closesOf(id)));
            }
        }
        return closes.isEmpty() ? facts : facts.withCloses(closes);
    }

    public Optional<Decision> judgedPrice(String instrument, LocalDate date) {
        return ofType(Decision.Type.PRICE).stream()
                .filter(each -> each.effective().equals(date)
                        && instrument.equals(each.terms().subject()))
                .findFirst();
    }

    /** The market disruptions that were declared for that date. */
    public List<Decision> disruptionsOn(LocalDate date) {
        return decisions.isEmpty()
                ? decisions
                : decisions.stream()
                        .filter(each -> each.terms() instanceof Decision.MarketDisruption disruption
                                && spans(
                                        each, disruption.until() == null ? each.effective() : disruption.until(), date))
                        .toList();
    }

    /** What keeps a stock out of the review whose adjustment is scheduled on that day. */
    public Optional<Decision> exclusion(String instrument, LocalDate adjustmentDay) {
        for (Decision decision : decisions) {
            if (decision.terms() instanceof Decision.Exclusion exclusion
                    && exclusion.instrument().equals(instrument)
                    && spans(decision, exclusion.until(), adjustmentDay)) {
                return Optional.of(decision);
            }
        }
        return Optional.empty();
    }

    /** The weights that were set for the review whose adjustment is scheduled on that day. */
    public Optional<Map<String, Double>> override(LocalDate adjustmentDay) {
        for (Decision decision : decisions) {
            if (decision.terms() instanceof Decision.SelectionOverride override
                    && decision.effective().equals(adjustmentDay)) {
                return Optional.of(override.weights());
            }
        }
        return Optional.empty();
    }

    private static boolean spans(Decision decision, @Nullable LocalDate until, LocalDate date) {
        return !date.isBefore(decision.effective()) && (until == null || !date.isAfter(until));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timeline that && versions.equals(that.versions) && decisions.equals(that.decisions);
    }

    @Override
    public int hashCode() {
        return versions.hashCode();
    }
}
