package org.indexwerk.publication.announcements;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.indexwerk.contracts.publication.Publication;

/** A notice to an index's users. Its number is that of its entry in the log. */
@Entity
@Table(name = "announcements")
public class Announcement extends PanacheEntityBase {
    @Id
    public long number;

    @Column(name = "index_id")
    public String index;

    public LocalDate date;
    public String title;
    public String text;
    public String author;

    @Column(name = "published_at")
    public Instant publishedAt;

    Publication toPublication() {
        return new Publication(
                number,
                publishedAt,
                Publication.Kind.ANNOUNCEMENT,
                index,
                date,
                null,
                null,
                null,
                null,
                null,
                title,
                text);
    }
}
