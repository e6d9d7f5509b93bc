package org.indexwerk.corporateactions.alerts;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.marketdata.ConfirmationRow;
import org.indexwerk.corporateactions.actions.AdjustmentStep;
import org.indexwerk.engine.actions.ExDates;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.steps.FactStep;

/** What needs a person. It follows from the facts, so an alert ends as soon as its cause does. */
@ApplicationScoped
class Alerts {
    /** A price check of an older close is listed, but wakes nobody. */
    private static final int URGENT_DAYS = 7;

    private static final Comparator<Alert> ORDER = Comparator.comparing((Alert alert) -> !alert.urgent())
            .thenComparing(alert -> alert.kind().equals(AlertKinds.PRICE_CHECK))
            .thenComparing(Alert::exDate, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Alert::detail);

    private final AdjustmentStep step;
    private final Sql sql;

    private final Clock clock;
    private Findings findings = new Findings(-1, Map.of(), List.of());

    private record Open(List<CorporateAction> actions, List<Notification> notifications, List<OpenItem> items) {}

    private record Findings(long batch, Map<String, Open> open, List<PriceCheck.Finding> prices) {}

    Alerts(AdjustmentStep step, Sql sql, Clock clock) {
        this.step = step;
        this.sql = sql;

        this.clock = clock;
    }

    /** The urgent ones first. */
    List<Alert> all() {
        FactStep.Snapshot snapshot = step.snapshot();
        Findings found = findings(snapshot);
        ExDates dates = new ExDates(
                snapshot.facts(), snapshot.definitions(), LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
        List<Alert> alerts = new ArrayList<>();
        found.open
                .values()
                .forEach(open -> open.items.forEach(item -> alerts.add(AlertKinds.of(item, isUrgent(item, dates)))));
        // The first release kept these itself. Since then an acknowledgement is a confirmation in the journal.
        Set<String> acknowledged =
                new HashSet<>(sql.list("SELECT detail FROM acknowledgement", row -> row.getString(1)));
        for (PriceCheck.Finding finding : found.prices) {
            if (!finding.agreed()
                    && !acknowledged.contains(finding.detail())
                    && snapshot.facts()
                            .confirmation(finding.instrument(), finding.date(), finding.doubtKind())
                            .isEmpty()) {
                alerts.add(AlertKinds.of(
                        finding,
                        !dates.isPassed(finding.instrument(), finding.date().plusDays(URGENT_DAYS))));
            }
        }
        alerts.sort(ORDER);
        return alerts;
    }

    /** The row that confirms a flagged move as real. The alert ends once market-data has accepted that. */
    ConfirmationRow confirmation(String instrument, LocalDate date, String reason) {
        PriceCheck.Finding finding = PriceCheck.of(step.snapshot().facts(), instrument).stream()
                .filter(each -> each.date().equals(date))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404, "No price check has flagged that instrument on " + date + ". /api/v1/alerts lists them."));
        return new ConfirmationRow(instrument, date, null, finding.doubtKind().label(), reason, null);
    }

    /** The batch of facts that the alerts stand on. */
    long batch() {
        return step.snapshot().batch();
    }

    private static boolean isUrgent(OpenItem item, ExDates dates) {
        LocalDate exDate = item.exDate();
        return item.kind() == OpenItem.Kind.LATE || (exDate != null && dates.isEveReached(item.instrument(), exDate));
    }

    private synchronized Findings findings(FactStep.Snapshot snapshot) {
        if (findings.batch != snapshot.batch()) {
            Facts facts = snapshot.facts();
            Set<String> instruments = new HashSet<>(facts.actions().keySet());
            instruments.addAll(facts.notifications().keySet());
            Map<String, Open> open = new HashMap<>();
            instruments.forEach(id -> open.put(id, open(facts, id)));
            findings = new Findings(
                    snapshot.batch(),
                    open,
                    facts.closes().keySet().stream()
                            .flatMap(id -> PriceCheck.of(facts, id).stream())
                            .toList());
        }
        return findings;
    }

    private Open open(Facts facts, String id) {
        Open before = findings.open.get(id);
        List<CorporateAction> actions = facts.allActionsOf(id);
        List<Notification> notifications = facts.notificationsOf(id);
        // An unmatched message may be answered under any instrument.
        boolean same = before != null
                && !id.equals(Notification.UNMATCHED)
                && before.actions.equals(actions)
                && before.notifications.equals(notifications);
        return before != null && same ? before : new Open(actions, notifications, OpenItem.of(facts, id));
    }
}
