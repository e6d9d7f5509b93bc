package org.indexwerk.publication.matters;

import java.time.Duration;
import java.util.Locale;
import org.indexwerk.publication.storage.Columns;

/** What a matter is about, in the order in which Today lists them. */
public enum MatterKind {
    SERVICE("Service", "/desk", true),
    DOUBT("Doubt", "/desk/doubts", false),
    FILE("File", "/desk/collectors", false),
    HOLDUP("Held up", "/desk/indices", true),
    FAILED("Failed", "/desk/indices", false),
    WAITING("Waiting", "/desk/indices", true),
    LIVE("Live levels", "/desk/indices", true),
    FEED("Feed", "/desk/feed", false),
    TICK("Held tick", "/desk/feed", true),
    ACTION("Action", "/desk/actions", true),
    CORRECTION("Correction", "/desk/corrections", false),
    DELIVERY("Delivery", "/desk/vendors", true),
    PROPOSAL("Proposal", "/desk/proposals", false),
    REVIEW("Review", "/desk/reviews", false);

    private static final Duration GRACE = Duration.ofSeconds(30);

    private final String area;
    private final String page;
    private final boolean mayPassByItself;

    MatterKind(String area, String page, boolean mayPassByItself) {
        this.area = area;
        this.page = page;
        this.mayPassByItself = mayPassByItself;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String area() {
        return area;
    }

    /** Where the desk lists all of them. */
    public String page() {
        return page;
    }

    /** How long a matter must last before anyone is called, and be gone before it counts as settled. */
    public Duration grace() {
        return mayPassByItself ? GRACE : Duration.ZERO;
    }

    /** Whether it may stop any index, also one that it does not name. */
    public boolean concernsEveryIndex() {
        return this == SERVICE || this == HOLDUP || this == FEED;
    }

    public String keyOf(String subject) {
        return label() + "/" + Columns.storable(subject);
    }
}
