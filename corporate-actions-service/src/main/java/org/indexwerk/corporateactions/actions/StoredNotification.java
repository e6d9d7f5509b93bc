package org.indexwerk.corporateactions.actions;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.Locale;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Notification;
import org.jspecify.annotations.Nullable;

/** A message, a row or a ruling as it came. */
@Entity
@Table(name = "notification")
public class StoredNotification extends PanacheEntity {
    long batch;

    @Nullable
    String instrument;

    String source;
    byte[] shown;

    /**
     * @param problem why it was kept for a person when it came
     * @param text the message, or a ruling's reason
     */
    record Shown(
            String key,
            String kind,
            String source,
            String event,
            @Nullable String previous,
            @Nullable String instrument,
            @Nullable LocalDate exDate,
            @Nullable String says,
            @Nullable String problem,
            boolean late,
            String text,
            Provenance origin) {}

    static void add(Notification notification, Provenance origin) {
        Notification.Header header = notification.header();
        CorporateAction action = notification.action();
        StoredNotification row = new StoredNotification();
        row.batch = origin.batch();
        row.instrument = notification.instrument().equals(Notification.UNMATCHED) ? null : notification.instrument();
        row.source = header.source();
        row.shown = Messages.encode(new Shown(
                notification.key(),
                notification.kind().name().toLowerCase(Locale.ROOT),
                header.source(),
                header.event(),
                header.previous(),
                row.instrument,
                notification.exDate(),
                action == null ? null : ActionWords.of(action),
                notification.problem(),
                notification.late(),
                notification.text(),
                origin));
        row.persist();
    }

    Shown shown() {
        return Messages.decode(shown, Shown.class);
    }
}
