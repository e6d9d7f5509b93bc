package org.indexwerk.corporateactions.alerts;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.actions.OpenItem;
import org.indexwerk.engine.actions.PriceCheck;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Notification;
import org.indexwerk.platform.versions.ActionVersions;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs a person.
 *
 * @param exDate for a price check, the date of the close
 * @param type the action's, or what a price check suggests
 * @param action the key of the action to confirm or cancel
 * @param notification the key of the notification to dismiss
 * @param terms the action's, as they would be confirmed
 * @param version what a ruling sends as If-Match
 * @param urgent whether a level is wrong, or soon will be, if nobody acts
 */
record Alert(
        String kind,
        @Nullable String instrument,
        @Nullable LocalDate exDate,
        @Nullable String type,
        @Nullable String action,
        @Nullable String notification,
        @Nullable String terms,
        @Nullable String version,
        boolean urgent,
        String detail,
        List<Source> sources) {
    static final String PRICE_CHECK = "price_check";
    static final List<String> KINDS = Stream.concat(
                    Stream.of(OpenItem.Kind.values()).map(OpenItem.Kind::label), Stream.of(PRICE_CHECK))
            .toList();

    /** One source's last word. */
    record Source(String source, String reference, String says) {}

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
                        .map(each ->
                                new Source(each.source(), each.latest().header().reference(), each.words()))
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
