package org.indexwerk.formats.contents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.report.Ledger;
import org.indexwerk.formats.report.Report;

/** The corporate actions of a book: those that it lists, and those in the columns of its downloads. */
public final class Actions {
    private static final Comparator<CorporateAction> IN_ORDER =
            Comparator.comparing(CorporateAction::exDate).thenComparing(CorporateAction::type);

    private final Faults faults;
    private final Map<String, List<CorporateAction>> downloadedSplits = new HashMap<>();
    private final Ledger<FactRef, CorporateAction> ledger;
    private final Map<String, NavigableMap<LocalDate, List<CorporateAction>>> listed = new HashMap<>();

    Actions(Report report, Faults faults) {
        this.faults = faults;
        this.ledger = new Ledger<>(report);
    }

    public Ledger<FactRef, CorporateAction> ledger() {
        return ledger;
    }

    /** An action that is listed elsewhere, so that a download must not add it again. */
    public void know(CorporateAction action) {
        List<CorporateAction> ofDay = listed.computeIfAbsent(action.instrument(), key -> new TreeMap<>())
                .computeIfAbsent(action.exDate(), key -> new ArrayList<>(1));
        ofDay.removeIf(other -> other.key().equals(action.key()));
        ofDay.add(action);
    }

    /** Knows an action that a SWIFT message states, unless actions.csv has a row for the same event. */
    public void knowUnlessListed(CorporateAction action) {
        if (listed(action.instrument(), action.exDate()).stream().noneMatch(row -> isOfOneKind(row, action))) {
            know(action);
        }
    }

    private static boolean isOfOneKind(CorporateAction one, CorporateAction other) {
        return one.type() == other.type() || (ratioOf(one) != 1 && ratioOf(other) != 1);
    }

    public void addListed(CorporateAction action, Place place) {
        put(action, place);
        know(action);
    }

    public void rememberDownloaded(CorporateAction split) {
        downloadedSplits
                .computeIfAbsent(split.instrument(), id -> new ArrayList<>())
                .add(split);
    }

    /** Has the actions of the downloads so far count as listed, as they do for a later upload to a platform. */
    public void knowDownloaded() {
        ledger.values().values().forEach(this::know);
        downloadedSplits.clear();
    }

    public String whereIs(CorporateAction action) {
        return ledger.placeOf(action.ref()).map(Place::toString).orElse("a message or an accepted action");
    }

    /** The instrument's listed actions that count, in the order in which they apply. */
    public List<CorporateAction> confirmedOf(String instrument) {
        return listedOf(instrument).values().stream()
                .flatMap(List::stream)
                .filter(CorporateAction::isConfirmed)
                .sorted(IN_ORDER)
                .toList();
    }

    /** The confirmed actions, and the splits in the downloads that have been taken so far. */
    public List<CorporateAction> withDownloaded(String instrument) {
        return Stream.concat(
                        confirmedOf(instrument).stream(),
                        downloadedSplits.getOrDefault(instrument, List.of()).stream()
                                .distinct())
                .sorted(IN_ORDER)
                .toList();
    }

    public static double ratioOf(CorporateAction action) {
        return ShareRatio.of(action.terms());
    }

    public List<CorporateAction> listed(String instrument, LocalDate date) {
        return listedOf(instrument).getOrDefault(date, List.of());
    }

    public NavigableMap<LocalDate, List<CorporateAction>> listedOf(String instrument) {
        return listed.getOrDefault(instrument, Collections.emptyNavigableMap());
    }

    /**
     * If two rows give one action different terms, neither counts. The action is held, which stops any index that reads
     * it.
     */
    public void put(CorporateAction action, Place place) {
        CorporateAction earlier = ledger.values().get(action.ref());
        if (earlier == null) {
            ledger.put(action.ref(), action, place, (same, there) -> "");
        } else if (!earlier.equals(action)) {
            ledger.values().put(action.ref(), earlier.with(CorporateAction.Status.HELD));
            faults.add(
                    Faults.Row.ACTION,
                    action.instrument(),
                    place,
                    "The " + action.type().label() + " of " + action.instrument() + " on " + action.exDate()
                            + " has other terms in " + whereIs(action)
                            + ". Remove one of them, or, if they are two events, give each its own 'id'.");
        }
    }
}
