package org.indexwerk.marketdata.ticks;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.indexwerk.contracts.feed.Band;
import org.jspecify.annotations.Nullable;

/** The band that an operator has chosen for one instrument, in place of the default. */
@Entity
@Table(name = "band")
public class StoredBand extends PanacheEntityBase {
    @Id
    String instrument;

    @Nullable
    Double percent;

    String setBy;
    Instant setAt;

    void set(Band band) {
        instrument = band.instrument();
        percent = band.percent();
        setBy = band.setBy();
        setAt = band.setAt();
    }

    Band toBand() {
        return new Band(instrument, percent, setBy, setAt);
    }
}
