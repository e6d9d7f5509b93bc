package org.indexwerk.contracts.actions;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs a person.
 *
 * @param exDate for a price check, the date of the close
 * @param type the action's, or what a price check suggests
 * @param action the key of the action to confirm or cancel
 * @param notification the key of the notification to dismiss
 * @param terms the action's, as they would be confirmed
 * @param version what a ruling sends as If-Match
 * @param urgent whether a level is wrong, or soon will be, if nobody acts
 */
public record Alert(
        String kind,
        @Nullable String instrument,
        @Nullable LocalDate exDate,
        @Nullable String type,
        @Nullable String action,
        @Nullable String notification,
        @Nullable String terms,
        @Nullable String version,
        boolean urgent,
        String detail,
        List<Source> sources) {

    /** One source's last word. */
    public record Source(String source, String reference, String says) {}
}
