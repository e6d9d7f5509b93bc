package org.indexwerk.publication.vendors;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/**
 * One vendor's connection on one channel. The delivery queue keeps its progress in the same row, by SQL and at any
 * time, so an update here writes only the columns that changed.
 */
@Entity
@DynamicUpdate
@Table(name = "vendor_endpoints")
public class StoredEndpoint extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String vendor;
    String channel;
    String target;

    @Nullable
    String sealedSettings;

    /** The number of the newest publication that has been considered for this endpoint. */
    long planned;

    boolean paused;

    static StoredEndpoint of(Endpoint endpoint) {
        return findById(endpoint.id());
    }

    void pointAt(String shownTarget, @Nullable String settings) {
        target = shownTarget;
        sealedSettings = settings;
    }

    void setPaused(boolean paused) {
        this.paused = paused;
    }

    Endpoint toEndpoint(List<Endpoint.Credential> credentials) {
        return new Endpoint(id, vendor, channel, target, sealedSettings, credentials);
    }
}
