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

    static final List<String> ALL = List.of(FEED, OPERATOR, COMMITTEE, VENDOR, MONITOR);

    private Roles() {}
}
