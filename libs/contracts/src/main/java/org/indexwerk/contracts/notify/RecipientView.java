package org.indexwerk.contracts.notify;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.formats.factsheet.Words;
import org.jspecify.annotations.Nullable;

/**
 * A recipient as an operator sees it. The terms are those of {@link NewRecipient}.
 *
 * @param target the mail address, or the webhook's URL without its path, which is a secret
 * @param pending how many messages wait to be sent
 * @param failure why the last attempt failed, if it did
 */
public record RecipientView(
        String name,
        String target,
        List<String> indices,
        List<String> kinds,
        List<String> except,
        long afterSeconds,
        @Nullable String reportAt,
        String zone,
        long pending,
        @Nullable Instant lastSentAt,
        @Nullable String failure) {
    /** The kind that stands for the daily report, so that a recipient can get that alone. */
    public static final String REPORT = "report";

    /** What it gets, as a sentence. */
    public String termsInWords() {
        List<String> parts = new ArrayList<>();
        List<String> matters =
                kinds.stream().filter(kind -> !kind.equals(REPORT)).toList();
        if (kinds.isEmpty() || !matters.isEmpty()) {
            parts.add((matters.isEmpty() ? "all matters" : "matters of the kind " + Words.list(matters))
                    + (except.isEmpty() ? "" : " but " + Words.list(except))
                    + (afterSeconds == 0 ? "" : " that nobody takes up within " + patience()));
        }
        if (reportAt != null) {
            parts.add("the daily report at " + reportAt + " " + zone);
        }
        return String.join(", and ", parts) + (indices.isEmpty() ? "" : ", for " + Words.list(indices));
    }

    private String patience() {
        return afterSeconds % 60 == 0
                ? Words.count(afterSeconds / 60, "minute", "minutes")
                : Words.count(afterSeconds, "second", "seconds");
    }
}
