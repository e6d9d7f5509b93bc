package org.indexwerk.corporateactions.actions;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.actions.Announcement;
import org.indexwerk.engine.actions.Adjustment;
import org.indexwerk.engine.facts.FactRef;
import org.jspecify.annotations.Nullable;

/** An action with its current adjustment. The columns beside them find the actions that a new fact bears on. */
@Entity
@Table(name = "action")
public class StoredAction extends PanacheEntity {
    String instrument;
    LocalDate exDate;
    int turn;
    String type;
    String stage;

    @Nullable
    String country;

    boolean readsFx;
    boolean unresolved;
    byte[] announcement;

    /** Only a confirmed action has one. */
    byte @Nullable [] adjustment;

    long batch;

    /** The confirmed ones of those dates that are not yet applied. */
    static List<StoredAction> coming(LocalDate from, LocalDate to) {
        return list("stage in ('confirmed', 'amended') and exDate between ?1 and ?2", from, to);
    }

    static List<StoredAction> ofInstruments(List<String> instruments) {
        return list("instrument in ?1", instruments);
    }

    /** An amount is converted at the rate of the day before its ex-date. */
    static List<String> instrumentsConvertingAfter(LocalDate rateDate) {
        return find("select distinct instrument from StoredAction where readsFx and exDate > ?1", rateDate)
                .project(String.class)
                .list();
    }

    static List<String> instrumentsOfCountry(String country) {
        return find("select distinct instrument from StoredAction where country = ?1", country)
                .project(String.class)
                .list();
    }

    void announce(Announcement announced) {
        instrument = announced.instrument();
        exDate = announced.exDate();
        type = announced.type();
        stage = announced.status();
        announcement = Messages.encode(announced);
    }

    void resolve(@Nullable Adjustment terms, long inBatch) {
        adjustment = terms == null ? null : Messages.encode(terms);
        batch = inBatch;
        readsFx = terms != null
                && (terms.problem() != null
                        || terms.workings().facts().stream().anyMatch(fact -> fact.kind() == FactRef.Kind.FX));
        unresolved = terms != null && (terms.problem() != null || terms.cash().netProblem() != null);
    }

    Announcement announced() {
        return Messages.decode(announcement, Announcement.class);
    }

    @Nullable
    Adjustment terms() {
        return adjustment == null ? null : Messages.decode(adjustment, Adjustment.class);
    }
}
