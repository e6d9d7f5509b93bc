package org.indexwerk.engine.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.engine.actions.CorporateEvent.OWN_ROWS;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.indexwerk.engine.calendar.Calendars;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Status;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LifeCycleTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 6);

    private final List<CorporateAction> actions = new ArrayList<>();
    private final List<Notification> notifications = new ArrayList<>();
    private boolean reached;

    @Test
    void aRowIsAmendedUntilItIsApplied() {
        rows(OWN_ROWS, dividend(DAY, 1).with(Status.ANNOUNCED));
        rows(OWN_ROWS, dividend(DAY, 2));
        assertThat(actions).containsExactly(dividend(DAY, 2));

        reached = true;
        for (CorporateAction late : List.of(dividend(DAY, 3), dividend(DAY, 2).with(Status.CANCELLED))) {
            assertThat(cycle().take(List.of(late), OWN_ROWS, List.of()).replaced())
                    .isEmpty();
        }
    }

    @Test
    void anAnnouncedRowMayBeConfirmedLateButACancelledOneNot() {
        rows(
                OWN_ROWS,
                dividend(DAY, 1).with(Status.ANNOUNCED),
                dividend(DAY.plusDays(30), 1).with(Status.CANCELLED));
        reached = true;

        LifeCycle.Change change =
                cycle().take(List.of(dividend(DAY, 1), dividend(DAY.plusDays(30), 1)), OWN_ROWS, List.of());

        assertThat(change.replaced()).containsExactly(dividend(DAY, 1).with(Status.ANNOUNCED));
    }

    @Test
    void aReplacementMayMoveTheExDate() {
        messages(message("BANK", "1", null, dividend(DAY, 1)));
        messages(message("BANK", "2", "1", dividend(DAY.plusDays(20), 1)));

        assertThat(actions).containsExactly(dividend(DAY.plusDays(20), 1));
    }

    @Test
    void noMessageOrOtherSourceChangesAnAppliedAction() {
        messages(message("BANK", "1", null, dividend(DAY, 1)));
        reached = true;

        messages(message("BANK", "2", "1", dividend(DAY.plusDays(20), 1)));
        messages(message("BANK", "3", "1", null));
        messages(message("OTHER", "1", null, dividend(DAY.plusDays(1), 1)));
        rows("vendor", dividend(DAY, 2));

        assertThat(actions).containsExactly(dividend(DAY, 1));
        assertThat(open()).extracting(OpenItem::kind).hasSize(4).containsOnly(OpenItem.Kind.LATE);
        assertThat(cycle().rule(List.of(notifications.get(0)), dividend(DAY, 2), "why"))
                .isEmpty();
        assertThat(cycle().take(List.of(), OWN_ROWS, List.of(message("BANK", "3", "1", null)))
                        .notifications())
                .isEmpty();
    }

    @Test
    void termsOfEqualEffectAreOneEvent() {
        CorporateAction split = new CorporateAction("A", DAY, new CorporateAction.Split(2, 1), null);
        CorporateAction pounds = new CorporateAction(
                "A", DAY, new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, 0.07, "GBP"), null);
        rows(OWN_ROWS, split, dividend(DAY, 7));

        messages(message(
                "BANK", "1", null, new CorporateAction("A", DAY, new CorporateAction.StockDividend(1, 1), null)));
        messages(message("OTHER", "1", null, pounds));

        assertThat(actions).containsExactlyInAnyOrder(split, dividend(DAY, 7));
    }

    @Test
    void twoEventsOfOneSourceOnOneDayBothCount() {
        Notification.Header second = new Notification.Header("BANK", "another event", "2", null, null, null);

        messages(message("BANK", "1", null, dividend(DAY, 1)));
        messages(new Notification(Notification.Kind.NEW, second, "A", DAY, dividend(DAY, 1), null, false, ""));

        assertThat(actions)
                .hasSize(2)
                .allMatch(CorporateAction::isConfirmed)
                .extracting(CorporateAction::key)
                .doesNotHaveDuplicates();
    }

    @Test
    void aRulingSettlesADisputeUntilASourceSaysSomethingNew() {
        rows(OWN_ROWS, dividend(DAY, 1));
        messages(message("BANK", "1", null, dividend(DAY, 2)));
        assertThat(open()).extracting(OpenItem::kind).containsExactly(OpenItem.Kind.CONFLICT);

        List<Notification> lastWords = cycle().events().get(0).statements().stream()
                .map(Statement::latest)
                .toList();
        apply(cycle().rule(lastWords, dividend(DAY, 1), "The issuer's notice says 1.")
                .orElseThrow());
        messages(message("BANK", "2", "1", dividend(DAY, 2)));
        assertThat(actions).containsExactly(dividend(DAY, 1));
        assertThat(open()).isEmpty();

        messages(message("BANK", "3", "2", dividend(DAY, 3)));
        assertThat(actions).containsExactly(dividend(DAY, 1).with(Status.HELD));
    }

    @Test
    void laterMessagesDoNotUndoACorrection() {
        messages(message("BANK", "1", null, dividend(DAY, 1)));
        reached = true;
        actions.set(0, dividend(DAY, 2));

        messages(
                message("BANK", "2", "1", dividend(DAY, 1)),
                message("OTHER", "1", null, dividend(DAY.plusDays(90), 5)));

        assertThat(actions).containsExactlyInAnyOrder(dividend(DAY, 2), dividend(DAY.plusDays(90), 5));
    }

    @Test
    void messagesInAnyOrderGiveTheActionsOfTheWholeBook() {
        for (long seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            List<Notification> all = new ArrayList<>();
            for (String source : List.of("BANK", "OTHER", "THIRD")) {
                for (int i = random.nextInt(4); i > 0; i--) {
                    CorporateAction terms = dividend(DAY.plusDays(random.nextInt(4) / 3), 1 + random.nextInt(4) / 3)
                            .with(random.nextBoolean() ? Status.CONFIRMED : Status.ANNOUNCED);
                    all.add(message(
                            source,
                            "" + i,
                            i == 1 ? null : "" + (i - 1),
                            i > 1 && random.nextInt(5) == 0 ? null : terms));
                }
            }
            CorporateAction row = dividend(DAY, 1);
            actions.clear();
            notifications.clear();
            List<CorporateAction> whole =
                    cycle().take(List.of(row), OWN_ROWS, all).actions();

            Collections.shuffle(all, random);
            int rowAt = random.nextInt(all.size() + 1);
            all.subList(0, rowAt).forEach(this::messages);
            rows(OWN_ROWS, row);
            all.forEach(this::messages);

            assertThat(actions).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(whole);
        }
    }

    private void rows(String source, CorporateAction... rows) {
        apply(cycle().take(List.of(rows), source, List.of()));
    }

    private void messages(Notification... messages) {
        apply(cycle().take(List.of(), OWN_ROWS, List.of(messages)));
    }

    private void apply(LifeCycle.Change change) {
        actions.removeAll(change.replaced());
        actions.addAll(change.actions());
        notifications.addAll(change.notifications());
    }

    private LifeCycle cycle() {
        return new LifeCycle(facts(), "A", new Likeness("GBX"), date -> reached);
    }

    private List<OpenItem> open() {
        return OpenItem.of(facts(), "A");
    }

    private Facts facts() {
        Facts.Builder facts = Facts.builder(Calendars.NONE);
        actions.forEach(facts::action);
        notifications.forEach(facts::notification);
        return facts.build();
    }

    private static CorporateAction dividend(LocalDate exDate, double amount) {
        return new CorporateAction(
                "A", exDate, new CorporateAction.Payment(CorporateAction.Type.CASH_DIVIDEND, amount, null), null);
    }

    /** Without an action it is a cancellation. */
    private static Notification message(
            String source, String reference, @Nullable String previous, @Nullable CorporateAction action) {
        Notification.Kind kind = previous == null ? Notification.Kind.NEW : Notification.Kind.REPLACEMENT;
        return new Notification(
                action == null ? Notification.Kind.CANCELLATION : kind,
                new Notification.Header(source, "event", reference, previous, null, null),
                "A",
                Optional.ofNullable(action).map(CorporateAction::exDate).orElse(null),
                action,
                null,
                false,
                "");
    }
}
