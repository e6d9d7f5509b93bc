package org.indexwerk.cli.remote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.clients.PublicationClient;
import org.indexwerk.contracts.publication.IndexVisibility;
import org.indexwerk.contracts.publication.VisibilityChoice;

/** Asks and tells the platform what the public sees of its indices. */
public final class Visibilities {
    public static final String PRIVATE = "private";
    public static final String LEVELS = "levels";
    public static final String HOLDINGS = "holdings";

    private final PublicationClient publication;

    public Visibilities(PlatformClient platform) {
        publication = platform.publication(Role.OPERATOR);
    }

    public static boolean holdingsAreWithheld(IndexVisibility index) {
        return index.visibility().equals(HOLDINGS) && !index.holdsPrivate().isEmpty();
    }

    /** What the public sees. */
    public static String inWords(IndexVisibility index) {
        String words =
                switch (index.visibility()) {
                    case PRIVATE -> "nothing";
                    case LEVELS -> "levels";
                    default ->
                        holdingsAreWithheld(index)
                                ? "levels; its holdings would give away the private "
                                        + String.join(", ", index.holdsPrivate())
                                : "levels and holdings";
                };
        return index.loaded() ? words : words + ", once it is loaded";
    }

    public static String publicOne(boolean withHoldings) {
        return withHoldings ? HOLDINGS : LEVELS;
    }

    /** By id, in order. */
    public Map<String, IndexVisibility> all() {
        Map<String, IndexVisibility> all = new LinkedHashMap<>();
        publication.visibilities(List.of()).forEach(index -> all.put(index.index(), index));
        return all;
    }

    public void set(List<String> indices, String visibility) {
        if (!indices.isEmpty()) {
            publication.chooseVisibility(new VisibilityChoice(indices, visibility));
        }
    }
}
