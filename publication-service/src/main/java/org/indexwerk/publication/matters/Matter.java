package org.indexwerk.publication.matters;

import java.util.List;
import java.util.Map;

/**
 * Something that needs a person, with the way to settle it. Today lists it, and messages tell of it.
 *
 * @param subject tells it from the others of its kind, and stays the same for as long as it lasts
 * @param urgent whether a level or a vendor waits for it
 * @param causes for each index that it names, the cause in words that name no other
 */
public record Matter(
        MatterKind kind,
        String subject,
        boolean urgent,
        String title,
        String detail,
        Map<String, String> causes,
        List<Step> steps) {
    /** A link to where it is settled. */
    public record Step(String label, String link) {}

    /** One that names no index. */
    public Matter(MatterKind kind, String subject, boolean urgent, String title, String detail, Step step) {
        this(kind, subject, urgent, title, detail, Map.of(), List.of(step));
    }

    public String key() {
        return kind.keyOf(subject);
    }

    public String link() {
        return steps.isEmpty() ? kind.page() : steps.get(0).link();
    }
}
