package org.indexwerk.engine.actions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Status;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Notification;
import org.jspecify.annotations.Nullable;

/**
 * One event, however many sources speak of it.
 *
 * @param statements at most one of each source
 * @param action what they come to; none if no source has stated terms that can be used
 * @param disputed whether they differ, so that the action is held
 */
public record CorporateEvent(
        List<Statement> statements, @Nullable CorporateAction action, boolean disputed) {
    /** The source of the rows that name none. */
    public static final String OWN_ROWS = "actions.csv";

    private static final Comparator<Statement> ORDER = Comparator.comparing(
                    (Statement statement) -> !statement.source().equals(OWN_ROWS))
            .thenComparing(statement -> statement.action() == null || Likeness.isCancelled(statement.action()))
            .thenComparing(Statement::source)
            .thenComparing(statement -> statement.latest().header().event());

    /** The events that one instrument's notifications speak of. No two of their actions have one key and date. */
    public static List<CorporateEvent> of(List<Notification> notifications, Likeness likeness) {
        List<List<Statement>> groups = new ArrayList<>();
        Statement.of(notifications).stream().sorted(ORDER).forEach(each -> groups.add(new ArrayList<>(List.of(each))));
        for (Likeness.Ground ground : Likeness.Ground.values()) {
            for (int i = 0; i < groups.size(); i++) {
                int j = i + 1;
                while (j < groups.size()) {
                    if (areOne(groups.get(i), groups.get(j), ground, likeness)) {
                        groups.get(i).addAll(groups.remove(j));
                    } else {
                        j++;
                    }
                }
            }
        }
        Set<FactRef> taken = new HashSet<>();
        return groups.stream()
                .map(group ->
                        outcome(group.stream().sorted(ORDER).toList(), likeness).keyedApartFrom(taken))
                .toList();
    }

    private static boolean areOne(
            List<Statement> some, List<Statement> others, Likeness.Ground ground, Likeness likeness) {
        boolean alike = false;
        for (Statement one : some) {
            for (Statement other : others) {
                if (one.source().equals(other.source())) {
                    return false;
                }
                alike |= likeness.holds(ground, one, other);
            }
        }
        return alike;
    }

    private static CorporateEvent outcome(List<Statement> statements, Likeness likeness) {
        List<CorporateAction> stated = statements.stream()
                .map(Statement::action)
                .filter(Objects::nonNull)
                .toList();
        if (stated.isEmpty()) {
            return new CorporateEvent(statements, null, false);
        }
        // The earliest, so that a dispute about the date is raised before either.
        CorporateAction lead = stated.stream()
                .min(Comparator.comparing(CorporateAction::exDate))
                .orElseThrow();
        if (stated.stream().allMatch(Likeness::isCancelled)) {
            return new CorporateEvent(statements, lead, false);
        }
        boolean disputed = stated.stream().anyMatch(each -> Likeness.isCancelled(each) || !likeness.agree(lead, each));
        boolean doubted = statements.stream().anyMatch(each -> each.problem() != null)
                || stated.stream().anyMatch(each -> each.status() == Status.HELD);
        Status agreed = stated.stream().anyMatch(CorporateAction::isConfirmed) ? Status.CONFIRMED : Status.ANNOUNCED;
        return new CorporateEvent(statements, lead.with(disputed || doubted ? Status.HELD : agreed), disputed);
    }

    /** A message's action has no id, like a row's, unless that is needed to tell two of one day apart. */
    private CorporateEvent keyedApartFrom(Set<FactRef> taken) {
        if (action == null) {
            return this;
        }
        String event = statements.get(0).latest().header().event();
        CorporateAction keyed = action;
        for (int attempt = 1; !taken.add(keyed.ref()); attempt++) {
            keyed = action.withId(attempt == 1 ? event : event + "-" + attempt);
        }
        return new CorporateEvent(statements, keyed, disputed);
    }
}
