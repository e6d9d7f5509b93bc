package org.indexwerk.publication.access;

import java.util.regex.Pattern;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.engine.levels.Event;
import org.jspecify.annotations.Nullable;

/**
 * Words what was published for those who may not know what an index holds. The sentences that index-calc writes name
 * members, their prices and other indices. What a person wrote for the public stays as it is.
 */
final class Redaction {
    /** As in "The earliest: the close of BRK.B for 2024-01-02." Some kinds of fact have no date. */
    private static final Pattern EARLIEST_FACT =
            Pattern.compile("(?s) The earliest: (?:.*? for \\d{4}-\\d\\d-\\d\\d|.*?)\\.(?= |$)");

    private static final Pattern CHANGED_INPUT = Pattern.compile("(?s)Its input, the index .*?, changed from ");
    private static final Pattern DECIDED_INDEX = Pattern.compile("(?s)(Decision|Revoked decision) on .*?: ");

    /** The headlines of the decisions that concern the index as a whole, and none of its inputs. */
    private static final Pattern ABOUT_THE_INDEX = Pattern.compile(
            "(Revised: )?(Revoked: )?The (level is rescaled|index is suspended|index resumes|index is terminated) .*");

    private static final String AMENDMENT = "The methodology changes ";

    private Redaction() {}

    static @Nullable String cause(@Nullable String cause) {
        if (cause == null) {
            return null;
        }
        String text = EARLIEST_FACT.matcher(cause).replaceAll("");
        text = CHANGED_INPUT.matcher(text).replaceAll("An input changed from ");
        return DECIDED_INDEX.matcher(text).replaceAll("$1: ");
    }

    static Event event(Event event) {
        return new Event(event.date(), event.kind(), "", detail(event.kind().label(), event.detail()));
    }

    static Publication publication(Publication published) {
        String text = published.text();
        return new Publication(
                published.number(),
                published.publishedAt(),
                published.kind(),
                published.index(),
                published.date(),
                published.level(),
                published.status(),
                published.version(),
                published.event(),
                null,
                published.title(),
                text == null ? null : text(published, text));
    }

    private static @Nullable String text(Publication published, String text) {
        return switch (published.kind()) {
            case CLOSE, RESTATEMENT, WITHDRAWAL -> cause(text);
            case RESET, EVENT -> detail(published.event(), text);
            case ANNOUNCEMENT -> {
                if (Notice.Kind.DECISION.label().equals(published.event())) {
                    yield decision(String.valueOf(published.title()), text);
                }
                yield Notice.Kind.RESTATEMENT.label().equals(published.event()) ? cause(text) : text;
            }
        };
    }

    /** A reset's detail quotes the underlying's ticks. */
    private static String detail(@Nullable String kind, String detail) {
        return Event.Kind.RESET.label().equals(kind) ? "The underlying breached the reset level." : detail;
    }

    /** A headline names no instrument. An amendment's first line has its date and reason, and the rest its settings. */
    private static String decision(String title, String text) {
        if (ABOUT_THE_INDEX.matcher(title).matches()) {
            return text;
        }
        return title.contains(AMENDMENT) ? text.lines().findFirst().orElse("") : title + ".";
    }
}
