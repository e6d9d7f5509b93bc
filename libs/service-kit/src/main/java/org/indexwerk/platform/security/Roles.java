package org.indexwerk.platform.security;

import java.util.List;

/** The roles, for {@code @RolesAllowed}. None includes another. */
public final class Roles {
    /** Sends market data and corporate actions. */
    public static final String FEED = "feed";

    /** Runs the platform. */
    public static final String OPERATOR = "operator";

    /** Decides on the indices' rules. */
    public static final String COMMITTEE = "committee";

    /** Receives what is published. */
    public static final String VENDOR = "vendor";

    /** Reads the metrics, so that Prometheus needs no operator's token. */
    static final String MONITOR = "monitor";

    /** Reads what needs a person, and nothing else. With it publication knows whom to call while nobody is signed in. */
    public static final String WATCHER = "watcher";

    static final List<String> ALL = List.of(FEED, OPERATOR, COMMITTEE, VENDOR, MONITOR, WATCHER);

    private Roles() {}
}
