package org.indexwerk.publication.announcements;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.log.PublicationLog;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Scope;

/** Publishes and reads notices. */
@ApplicationScoped
public class Announcements {
    private final PublicationLog log;
    private final Clock clock;

    Announcements(PublicationLog log, Clock clock) {
        this.log = log;
        this.clock = clock;
    }

    /** The same words on the same day are one announcement, so a request can be repeated. */
    @Transactional
    public Publication publish(PublishedIndex index, String title, String text, String author) {
        log.lock();
        Announcement notice = new Announcement();
        notice.publishedAt = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        notice.index = index.id();
        notice.date = index.dateOf(notice.publishedAt);
        notice.title = Columns.storable(title);
        notice.text = Columns.storable(text);
        notice.author = author;
        Optional<Announcement> earlier = Announcement.<Announcement>find(
                        "index = ?1 and date = ?2 and title = ?3 and text = ?4",
                        notice.index,
                        notice.date,
                        notice.title,
                        notice.text)
                .firstResultOptional();
        if (earlier.isPresent()) {
            return earlier.get().toPublication();
        }
        notice.number = log.append(List.of(notice.toPublication()));
        notice.persist();
        return notice.toPublication();
    }

    /** Those that people wrote and index-calc's notices, newest first. */
    public List<Publication> of(String index, Scope scope) {
        return log.announcements(index, scope);
    }
}
