package org.indexwerk.publication.desk;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** An uploaded file that waits to be accepted. */
@Entity
@Table(name = "desk_uploads")
public class StoredUpload extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Column(name = "session")
    String sessionKey;

    String name;

    @Immutable // Otherwise Hibernate keeps a second copy of the file, to look for changes.
    byte[] content;
}
