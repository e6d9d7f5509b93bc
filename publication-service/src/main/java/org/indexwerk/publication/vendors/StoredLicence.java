package org.indexwerk.publication.vendors;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Licence} that a vendor holds. */
@Entity
@Table(name = "vendor_licences")
public class StoredLicence extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String vendor;
    String[] indices;
    String[] channels;

    @Nullable
    LocalDate firstDay;

    @Nullable
    LocalDate lastDay;

    String timeliness;
    int delaySeconds;
    boolean holdings;

    static StoredLicence of(String vendor, Licence licence) {
        StoredLicence row = new StoredLicence();
        row.vendor = vendor;
        row.indices = licence.indices().toArray(String[]::new);
        row.channels = licence.channels().toArray(String[]::new);
        row.firstDay = licence.from();
        row.lastDay = licence.to();
        row.timeliness = licence.timeliness().label();
        row.delaySeconds = licence.delaySeconds();
        row.holdings = licence.holdings();
        return row;
    }

    Licence toLicence() {
        return new Licence(
                Set.of(indices),
                Set.of(channels),
                firstDay,
                lastDay,
                Licence.Timeliness.of(timeliness),
                delaySeconds,
                holdings);
    }
}
