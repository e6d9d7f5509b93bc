package org.indexwerk.cli.remote;

import java.util.Locale;

/** What a token may do. */
public enum Role {
    FEED,
    OPERATOR,
    COMMITTEE,
    VENDOR,
    WATCHER;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
