package org.indexwerk.publication.views;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.contracts.publication.AnnouncementPage;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.log.PublicationLog;

/** Reads the announcements of many indices, as far as one caller may see them. */
@ApplicationScoped
public class AnnouncementPages {
    public static final int USUAL_SIZE = 100;

    private static final int ROWS_A_READ = 1000;

    private final PublicationLog log;
    private final Clock clock;

    AnnouncementPages(PublicationLog log, Clock clock) {
        this.log = log;
        this.clock = clock;
    }

    public AnnouncementPage below(long number, List<IndexView> indices, int limit) {
        Map<String, Grant> grants =
                indices.stream().collect(Collectors.toMap(view -> view.index().id(), IndexView::grant));
        Instant now = clock.instant();
        List<Publication> found = new ArrayList<>();
        long below = number;
        int wanted = limit + 1;
        while (true) {
            List<Publication> rows = log.announcementsBelow(below, grants.keySet(), wanted);
            for (Publication row : rows) {
                Grant grant = grants.getOrDefault(row.index(), Grant.NONE);
                if (grant.allows(row) && grant.isDue(row.publishedAt(), now)) {
                    if (found.size() == limit) {
                        return new AnnouncementPage(found, found.get(limit - 1).number());
                    }
                    found.add(grant.shown(row));
                }
                below = row.number();
            }
            if (rows.size() < wanted) {
                return new AnnouncementPage(found, null);
            }
            wanted = ROWS_A_READ;
        }
    }
}
