package org.indexwerk.corporateactions.alerts;

import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.versions.ActionVersions;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Notification;

/** The kinds of alert, and the alert that each open item or finding gives. */
final class AlertKinds {

    static final String PRICE_CHECK = "price_check";
    static final List<String> KINDS = Stream.concat(
                    Stream.of(OpenItem.Kind.values()).map(OpenItem.Kind::label), Stream.of(PRICE_CHECK))
            .toList();

    private AlertKinds() {}

    static Alert of(OpenItem item, boolean urgent) {
        CorporateAction action = item.action();
        Notification notification = item.notification();
        return new Alert(
                item.kind().label(),
                item.instrument().equals(Notification.UNMATCHED) ? null : item.instrument(),
                item.exDate(),
                action == null ? null : action.type().label(),
                action == null ? null : action.fullKey(),
                notification == null ? null : notification.key(),
                action == null ? null : ActionWords.terms(action),
                ActionVersions.of(item),
                urgent,
                item.detail(),
                item.statements().stream()
                        .map(each -> new Alert.Source(
                                each.source(), each.latest().header().reference(), each.words()))
                        .toList());
    }

    static Alert of(PriceCheck.Finding finding, boolean urgent) {
        return new Alert(
                PRICE_CHECK,
                finding.instrument(),
                finding.date(),
                finding.kind().label(),
                null,
                null,
                null,
                null,
                urgent,
                finding.detail(),
                List.of());
    }
}
