package org.indexwerk.engine.agenda;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ActionTerms;
import org.indexwerk.engine.agenda.Agenda.Kind;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.DecisionWording;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.ComingRoll;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.engine.review.ReviewSchedule;
import org.indexwerk.engine.run.IndexRun;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.jspecify.annotations.Nullable;

/** Collects one index's {@link Agenda}. */
final class AgendaDraft {
    private static final int BEHIND_DAYS = 4;
    private static final String SCHEDULED = "scheduled";

    private final IndexDefinition index;
    private final Market market;
    private final Facts facts;
    private final Timeline timeline;
    private final Agenda.View view;
    private final LocalDate from;
    private final LocalDate through;
    private final List<Agenda.Item> items = new ArrayList<>();
    private final Set<String> instruments = new TreeSet<>();
    private @Nullable ProForma proForma;

    AgendaDraft(IndexDefinition index, Market market, Agenda.View view) {
        this.index = index;
        this.market = market;
        this.view = view;
        facts = market.facts();
        timeline = Timeline.of(index, facts);
        from = view.on().equals(view.closedThrough()) ? view.on().plusDays(1) : view.on();
        through = timeline.termination()
                .map(Decision::effective)
                .filter(end -> end.isBefore(view.through()))
                .orElse(view.through());
    }

    Agenda from(IndexState saved, TickBoard ticks) {
        if (view.failure() != null) {
            add(view.on(), Kind.PROBLEM, "", "stopped", view.failure());
        }
        try {
            IndexRun run = new IndexRun(index, saved, market, ticks, RunListener.NONE);
            LocalDate lastClose = view.closedThrough();
            while (lastClose != null && !run.isTerminated() && !run.nextDay().isAfter(lastClose)) {
                run.close();
            }
            if (!run.isTerminated()) {
                collect(run);
            }
        } catch (CalculationException e) {
            if (view.failure() == null) {
                add(view.on(), Kind.PROBLEM, "", "incalculable", String.valueOf(e.getMessage()));
            }
        }
        items.sort(Comparator.comparing(Agenda.Item::date).thenComparing(Agenda.Item::kind));
        return new Agenda(items, proForma);
    }

    private void collect(IndexRun run) {
        for (Decision decision : timeline.decisions()) {
            addIfDue(
                    decision.effective(),
                    Kind.DECISION,
                    Optional.ofNullable(decision.terms().subject()).orElse(""),
                    decision.type().label(),
                    DecisionWording.text(decision));
        }
        IndexState state = run.state();
        if (state.lastClose() == null) {
            addIfDue(index.startDate(), Kind.START, "", SCHEDULED, "At " + Numbers.text(index.startLevel()) + ".");
            if (index.startDate().isAfter(through)) {
                return;
            }
        }
        if (view.failure() == null
                && state.lastClose() != null
                && run.nextDay().plusDays(BEHIND_DAYS).isBefore(view.on())) {
            add(
                    view.on(),
                    Kind.PROBLEM,
                    "",
                    "behind",
                    "Its newest close is of " + state.lastClose() + ", so this list goes by what it held then.");
        }
        run.holdings().forEach(holding -> instruments.add(holding.instrument()));
        reviews(run, state);
        for (ComingRoll roll : run.comingRolls(from, through)) {
            LocalDate date = roll.date();
            add(
                    date == null ? view.on() : date,
                    date == null ? Kind.PROBLEM : Kind.ROLL,
                    roll.contract(),
                    roll.status(),
                    roll.detail());
        }
        actions();
        holidays();
    }

    private void reviews(IndexRun run, IndexState state) {
        ReviewSchedule schedule =
                ReviewSchedule.of(index, facts, market.definitions()).orElse(null);
        if (schedule == null) {
            return;
        }
        rehearse(run);
        List<ReviewDates> reviews = new ArrayList<>();
        state.postponedReview().ifPresent(reviews::add);
        boolean selects = index.selects();
        for (ReviewDates next = schedule.after(Collections.max(List.of(from.minusDays(1), index.startDate())));
                !(selects ? next.selectionDay() : next.adjustmentDay()).isAfter(through);
                next = schedule.after(next.adjustmentDay())) {
            reviews.add(next);
        }
        for (ReviewDates review : reviews) {
            if (proForma == null || !review.equals(proForma.review())) {
                scheduled(review, selects);
            }
        }
    }

    private void rehearse(IndexRun run) {
        try {
            proForma = run.proForma()
                    .filter(found ->
                            found.expectedDay() == null || !found.expectedDay().isBefore(from))
                    .orElse(null);
        } catch (CalculationException e) {
            if (view.failure() == null) {
                add(view.on(), Kind.PROBLEM, "", "no adjustment", String.valueOf(e.getMessage()));
            }
        }
        if (proForma != null) {
            settled(proForma);
        }
    }

    /** It is listed however far off it is, since it is under way. */
    private void settled(ProForma coming) {
        ReviewDates review = coming.review();
        List<String> joining = coming.instruments(ProForma.Change.ADDED);
        instruments.addAll(joining);
        String changes = joining.size() + " in, "
                + coming.instruments(ProForma.Change.DELETED).size() + " out, turnover "
                + Numbers.decimal(coming.turnover() * 100, 1) + "%.";
        LocalDate expected = coming.expectedDay();
        if (expected != null && expected.equals(review.adjustmentDay())) {
            add(expected, Kind.ADJUSTMENT, "", index.selects() ? "selected" : SCHEDULED, changes);
        } else {
            add(
                    expected == null ? Collections.max(List.of(from, review.adjustmentDay())) : expected,
                    Kind.ADJUSTMENT,
                    "",
                    expected == null ? "postponed indefinitely" : "postponed",
                    changes + " Scheduled for " + review.adjustmentDay()
                            + coming.delays().stream()
                                    .limit(2)
                                    .map(delay -> "; on " + delay.date() + " " + delay.reason())
                                    .collect(Collectors.joining())
                            + ".");
        }
        for (DataGap gap : coming.gaps()) {
            add(view.on(), Kind.PROBLEM, gap.instrument(), "incomplete selection", gap.advice(review.selectionDay()));
        }
    }

    private void scheduled(ReviewDates review, boolean selects) {
        boolean overdue = selects && review.selectionDay().isBefore(from);
        if (selects) {
            addIfDue(
                    review.selectionDay(),
                    Kind.SELECTION,
                    "",
                    SCHEDULED,
                    "For the adjustment of " + review.adjustmentDay() + ".");
        }
        addIfDue(
                Collections.max(List.of(from, review.adjustmentDay())),
                Kind.ADJUSTMENT,
                "",
                overdue ? "not selected" : SCHEDULED,
                overdue ? "The selection of " + review.selectionDay() + " is not settled." : "");
    }

    private void actions() {
        ActionTerms terms = new ActionTerms(facts);
        for (String id : instruments) {
            for (CorporateAction action : facts.allActionsOf(id)) {
                if (isDue(action.exDate())) {
                    add(
                            action.exDate(),
                            Kind.CORPORATE_ACTION,
                            id,
                            action.status().label(),
                            terms.words(action));
                }
            }
        }
    }

    private void holidays() {
        CalculationDays days = CalculationDays.of(index, facts, market.definitions());
        Map<String, TradingCalendar> calendars = new LinkedHashMap<>();
        for (String id : instruments) {
            TradingCalendar exchange = facts.calendar(facts.instrument(id, from).exchange());
            calendars.put(exchange.name(), exchange);
        }
        days.calendars().forEach(calendar -> calendars.putIfAbsent(calendar.name(), calendar));
        for (LocalDate day = from; !day.isAfter(through); day = day.plusDays(1)) {
            for (TradingCalendar calendar : calendars.values()) {
                Session session = TradingCalendar.isWeekday(day) ? calendar.session(day) : Session.FULL;
                if (session == Session.HALF) {
                    add(day, Kind.HOLIDAY, calendar.name(), "half day", "");
                } else if (session == Session.CLOSED) {
                    add(
                            day,
                            Kind.HOLIDAY,
                            calendar.name(),
                            "closed",
                            days.contains(day) ? "Its prices are carried." : "No level is calculated.");
                }
            }
        }
    }

    private boolean isDue(LocalDate date) {
        return !date.isBefore(from) && !date.isAfter(through);
    }

    private void addIfDue(LocalDate date, Kind kind, String subject, String status, String detail) {
        if (isDue(date)) {
            add(date, kind, subject, status, detail);
        }
    }

    private void add(LocalDate date, Kind kind, String subject, String status, String detail) {
        items.add(new Agenda.Item(date, kind, subject, status, detail));
    }
}
