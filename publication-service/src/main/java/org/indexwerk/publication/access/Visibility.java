package org.indexwerk.publication.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.indexwerk.engine.InvalidValueException;

/** What anyone may see of an index, without a token. A new index is private. */
public enum Visibility {
    PRIVATE(Grant.NONE, "private"),
    LEVELS(new Grant(true, true, Duration.ZERO, false), "public, without its holdings"),
    HOLDINGS(Grant.FULL, "public, with its holdings");

    @SuppressWarnings("ImmutableEnumChecker") // A grant never changes.
    private final Grant grant;

    private final String words;

    Visibility(Grant grant, String words) {
        this.grant = grant;
        this.words = words;
    }

    public static Visibility of(String label) {
        return Arrays.stream(values())
                .filter(value -> value.label().equals(label))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidValueException("visibility", "visibility must be private, levels or holdings."));
    }

    public Grant grant() {
        return grant;
    }

    /** Follows "The index is". */
    public String words() {
        return words;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
