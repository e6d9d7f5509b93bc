package org.indexwerk.contracts.collectors;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A collector as an operator sees it. Of a URL it shows only the origin, since the rest may hold a key.
 *
 * @param state "active", "running" while a run that was asked for goes on, "failing" or "paused"
 * @param failure why the last look failed
 * @param publicKey for the SFTP server's {@code authorized_keys}, if it logs in with a key
 * @param incomplete the first of the files that may still be being written
 * @param awaitedDay the first day whose values have not come, if they are due at some time
 * @param matters what needs a person
 */
public record CollectorView(
        String name,
        String as,
        String source,
        String schedule,
        String state,
        @Nullable Instant lookedAt,
        @Nullable Instant nextLook,
        @Nullable String failure,
        @Nullable String publicKey,
        List<String> incomplete,
        @Nullable LocalDate awaitedDay,
        List<Matter> matters) {
    public static final String RUNNING = "running";
    public static final String PAUSED = "paused";

    /**
     * Something that the collector cannot settle by itself.
     *
     * @param kind "missing", "refused" or "failing"
     * @param subject the day, or the time at which it began. With the kind and the collector, it names the matter for as long as that lasts.
     */
    @Schema(name = "CollectorMatter")
    public record Matter(String kind, String subject, String title, String detail) {
        public static final String MISSING = "missing";
        public static final String REFUSED = "refused";
        public static final String FAILING = "failing";
    }
}
