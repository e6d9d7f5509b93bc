package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;

/**
 * Something that an index's users are told. Publication announces it once, however often it is sent.
 *
 * @param key tells it from the index's other notices, such as {@code review/2019-01-11}
 * @param edition what it says in essence; whenever this differs from the last under its key, it is announced as revised
 * @param date the index's day on which it is given, not the day that it is about
 * @param text plain text, in which each line is a paragraph
 */
public record Notice(String key, String edition, LocalDate date, Kind kind, String title, String text) {
    /** The edition that takes a notice back. It is announced only if there has been one under its key. */
    public static final String WITHDRAWN = "withdrawn";

    /** What a notice is about, which also decides who may read it. */
    public enum Kind {
        REVIEW(true),
        POSTPONEMENT(true),
        CORPORATE_ACTION(true),
        MEMBER_DECISION(true),
        DECISION(false),
        RESTATEMENT(false);

        private final boolean namesMembers;

        Kind(boolean namesMembers) {
            this.namesMembers = namesMembers;
        }

        /** Such a notice goes only to those whose licence includes the holdings. */
        public boolean namesMembers() {
            return namesMembers;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Kind of(String label) {
            return valueOf(label.toUpperCase(Locale.ROOT));
        }
    }

    public Notice {
        Objects.requireNonNull(key, "key");
        Objects.requireNonNull(edition, "edition");
        Objects.requireNonNull(date, "date");
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(title, "title");
        Objects.requireNonNull(text, "text");
    }

    /** One that is never revised. */
    public Notice(String key, LocalDate date, Kind kind, String title, String text) {
        this(key, "", date, kind, title, text);
    }
}
