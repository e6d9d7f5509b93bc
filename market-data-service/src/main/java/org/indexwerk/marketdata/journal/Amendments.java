package org.indexwerk.marketdata.journal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.CorporateEvent;
import org.indexwerk.engine.actions.ExDates;
import org.indexwerk.engine.actions.LifeCycle;
import org.indexwerk.engine.actions.Likeness;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.Place;
import org.indexwerk.formats.Problem;
import org.indexwerk.formats.actions.Plausibility;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** What an offer's rows of actions and its messages do to the accepted actions, without a correction. */
public final class Amendments {
    private final Offer offer;
    private final KnownFacts known;
    private final Facts facts;
    private final List<CorporateAction> replaced = new ArrayList<>();
    private final List<CorporateAction> replacing = new ArrayList<>();
    private final List<CorporateAction> others = new ArrayList<>();
    private final List<Notification> notifications = new ArrayList<>();
    private final List<Problem> notes = new ArrayList<>();

    private Amendments(Offer offer, KnownFacts known) {
        this.offer = offer;
        this.known = known;
        this.facts = known.facts();
    }

    /** Throws a {@link BookException} for rows that cannot be right. {@code source} is that of the rows. */
    static Amendments of(Offer offer, String source, KnownFacts known, LocalDate today) {
        Amendments amendments = new Amendments(offer, known);
        if (!offer.facts().actions().isEmpty() || !offer.facts().notifications().isEmpty()) {
            amendments.work(source, new ExDates(known.facts(), known.definitions(), today));
        }
        return amendments;
    }

    /** What the journal would add and note for the offer, or the reason why it would refuse it. Nothing changes. */
    public static Offer tried(Offer offer, KnownFacts known, LocalDate today) {
        Amendments amendments = of(offer, CorporateEvent.OWN_ROWS, known, today);
        return new Offer(amendments.added(), offer.origins(), amendments.notes());
    }

    /**
     * An offer as a correction takes it, with its messages turned into actions, be those applied or not.
     *
     * @param withdrawn accepted actions that the messages do away with
     */
    public record Correcting(Offer offer, List<CorporateAction> withdrawn) {}

    /** Rows of an instrument without messages are left as they are: they replace what was accepted. */
    public static Correcting correcting(Offer offer, KnownFacts known) {
        if (offer.facts().notifications().isEmpty()) {
            return new Correcting(offer, List.of());
        }
        Amendments amendments = new Amendments(offer, known);
        Facts offered = amendments.offered();
        List<CorporateAction> actions = new ArrayList<>(offer.facts().actions());
        for (String id : new TreeSet<>(offered.notifications().keySet())) {
            List<CorporateAction> rows = offered.allActionsOf(id);
            LifeCycle.Change change = new LifeCycle(known.facts(), id, amendments.likeness(id, offered), date -> false)
                    .take(rows, CorporateEvent.OWN_ROWS, offered.notificationsOf(id));
            amendments.add(change);
            // A row that stays as it is must still count as sent, or a whole book would withdraw it.
            actions.removeIf(row -> row.instrument().equals(id)
                    && (change.replaced().contains(row)
                            || !known.facts().allActionsOf(id).contains(row)));
            actions.addAll(change.actions());
        }
        Set<FactRef> sent = actions.stream().map(CorporateAction::ref).collect(Collectors.toSet());
        return new Correcting(
                offer.with(offer.facts().withActions(actions, amendments.notifications)),
                amendments.replaced.stream()
                        .filter(action -> !sent.contains(action.ref()))
                        .toList());
    }

    /** A change that has been worked out already. */
    static Amendments of(LifeCycle.Change change, KnownFacts known) {
        Amendments amendments = new Amendments(Offer.of(FactSet.EMPTY), known);
        amendments.add(change);
        return amendments;
    }

    /** All that the offer adds, or the exceptions of {@link NewFacts#of}. */
    FactSet added() {
        FactSet novel = NewFacts.of(offer.with(offer.facts().withActions(others, List.of())), known);
        return novel.withActions(
                Stream.concat(novel.actions().stream(), replacing.stream()).toList(), notifications);
    }

    List<CorporateAction> replaced() {
        return replaced;
    }

    /** The offer's notes, and what of it waits for a person. */
    List<Problem> notes() {
        return Stream.concat(offer.notes().stream(), notes.stream()).toList();
    }

    private void work(String source, ExDates dates) {
        Facts offered = offered();
        refuseImplausibleRows(offered);
        Set<String> instruments = new TreeSet<>(offered.actions().keySet());
        instruments.addAll(offered.notifications().keySet());
        for (String id : instruments) {
            Likeness likeness = likeness(id, offered);
            LifeCycle.Change change = new LifeCycle(facts, id, likeness, date -> dates.isReached(id, date))
                    .take(offered.allActionsOf(id), source, offered.notificationsOf(id));
            add(change);
            if (!change.notifications().isEmpty() || !facts.notificationsOf(id).isEmpty()) {
                note(id, change, offered, likeness);
            }
        }
    }

    private Likeness likeness(String id, Facts offered) {
        return Likeness.of(facts.instruments().containsKey(id) ? facts : offered, id);
    }

    private void add(LifeCycle.Change change) {
        Set<FactRef> gone = change.replaced().stream().map(CorporateAction::ref).collect(Collectors.toSet());
        replaced.addAll(change.replaced());
        change.actions().forEach(action -> (gone.contains(action.ref()) ? replacing : others).add(action));
        notifications.addAll(change.notifications());
    }

    /** The sender must not take a 200 to mean that its terms now count. */
    private void note(String id, LifeCycle.Change change, Facts offered, Likeness likeness) {
        Facts.Builder builder = Facts.builder(facts.calendars());
        (facts.instruments().containsKey(id) ? facts : offered)
                .instruments()
                .getOrDefault(id, List.of())
                .forEach(builder::instrument);
        facts.allActionsOf(id).stream()
                .filter(action -> !change.replaced().contains(action))
                .forEach(builder::action);
        change.actions().forEach(builder::action);
        facts.notificationsOf(id).forEach(builder::notification);
        change.notifications().forEach(builder::notification);
        Facts after = builder.build();
        List<OpenItem> before = OpenItem.of(facts, id);
        List<OpenItem> opened = OpenItem.of(after, id).stream()
                .filter(item -> item.kind() != OpenItem.Kind.UNCONFIRMED && !before.contains(item))
                .toList();
        opened.forEach(item -> notes.add(new Problem(placeOf(item.action()), item.detail())));
        for (CorporateAction row : opened.isEmpty() ? offered.allActionsOf(id) : List.<CorporateAction>of()) {
            if (row.isConfirmed() && after.actionsOf(id).stream().noneMatch(action -> likeness.agree(action, row))) {
                notes.add(
                        new Problem(
                                placeOf(row),
                                ActionWords.title(row)
                                        + " does not count with these terms: it is held, or a person has ruled otherwise. Change that by a ruling."));
            }
        }
    }

    /** History that comes with its closes is left to the calculation, which stops only the indices that meet it. */
    private void refuseImplausibleRows(Facts offered) {
        Plausibility plausibility = new Plausibility(facts, offered);
        boolean alone = offer.facts().withActions(List.of(), List.of()).isEmpty();
        List<Problem> problems = new ArrayList<>();
        for (CorporateAction row : offer.facts().actions()) {
            boolean history = offered.closesOf(row.instrument())
                    .lastDate()
                    .filter(last -> !last.isBefore(row.exDate()))
                    .isPresent();
            boolean counts = row.isConfirmed() || row.status() == CorporateAction.Status.ANNOUNCED;
            if (counts && !history && !facts.allActionsOf(row.instrument()).contains(row)) {
                (alone ? unknownIn(row) : Optional.<String>empty())
                        .or(() -> plausibility.faultOf(row))
                        .ifPresent(fault -> problems.add(new Problem(placeOf(row), fault)));
            }
        }
        if (!problems.isEmpty()) {
            throw new BookException(problems);
        }
    }

    private Optional<String> unknownIn(CorporateAction row) {
        String id = row.instrument();
        if (facts.instruments().containsKey(id)
                || facts.closes().containsKey(id)
                || facts.actions().containsKey(id)
                || known.definitions().values().stream()
                        .anyMatch(index -> index.namedInputs().contains(id))) {
            return Optional.empty();
        }
        return Optional.of("The instrument " + id + " is unknown. "
                + Words.nearest(id, new TreeSet<>(facts.closes().keySet()))
                        .map(near -> "Did you mean " + near + "? ")
                        .orElse("")
                + "Correct the id, or send the instrument or a close of it first.");
    }

    private Facts offered() {
        FactSet set = offer.facts();
        Facts.Builder builder = Facts.builder(facts.calendars());
        set.instruments().forEach(builder::instrument);
        set.seriesOf(SeriesKind.CLOSES).forEach(builder::closes);
        set.seriesOf(SeriesKind.FX).forEach(builder::fx);
        set.actions().forEach(builder::action);
        set.notifications().forEach(builder::notification);
        return builder.build();
    }

    private Place placeOf(@Nullable CorporateAction action) {
        return Optional.ofNullable(action)
                .flatMap(each -> offer.origins().of(each.ref()))
                .orElse(new Place("actions", 0));
    }
}
