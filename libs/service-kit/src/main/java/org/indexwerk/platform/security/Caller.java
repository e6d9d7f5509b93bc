package org.indexwerk.platform.security;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whom a token stands for. The name is what records of who did what show. */
public record Caller(String name, String role) {
    private static final Pattern ENTRY = Pattern.compile("([^:]+):([a-z]+):([0-9a-f]{64})");

    public Caller {
        if (!Roles.ALL.contains(role)) {
            throw new IllegalArgumentException("'" + role + "' is no role. The roles are " + Roles.ALL + ".");
        }
    }

    /** Reads {@code NAME:ROLE:HASH} as the hash and its caller. It is empty for any other text. */
    static Optional<Map.Entry<String, Caller>> parse(String entry) {
        Matcher parts = ENTRY.matcher(entry.strip());
        return parts.matches() && Roles.ALL.contains(parts.group(2))
                ? Optional.of(Map.entry(parts.group(3), new Caller(parts.group(1), parts.group(2))))
                : Optional.empty();
    }
}
