package org.indexwerk.publication.vendors;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A vendor. The database deletes its licences and endpoints with it. */
@Entity
@Table(name = "vendors")
public class StoredVendor extends PanacheEntityBase {
    @Id
    String name;

    static StoredVendor named(String name) {
        StoredVendor row = new StoredVendor();
        row.name = name;
        return row;
    }
}
