package org.indexwerk.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Asks and tells the platform what the public sees of its indices. */
public final class Visibilities {
    public static final String PRIVATE = "private";
    public static final String LEVELS = "levels";
    public static final String HOLDINGS = "holdings";

    private static final String ROUTE = "/api/v1/visibility";

    private final PlatformClient platform;

    /** {@code holdsPrivate} are the private indices that keep its holdings from the public. */
    public record Shown(String visibility, boolean loaded, List<String> holdsPrivate) {
        public boolean holdingsAreWithheld() {
            return visibility.equals(HOLDINGS) && !holdsPrivate.isEmpty();
        }

        /** What the public sees. */
        public String inWords() {
            String words =
                    switch (visibility) {
                        case PRIVATE -> "nothing";
                        case LEVELS -> "levels";
                        default ->
                            holdingsAreWithheld()
                                    ? "levels; its holdings would give away the private "
                                            + String.join(", ", holdsPrivate)
                                    : "levels and holdings";
                    };
            return loaded ? words : words + ", once it is loaded";
        }
    }

    public Visibilities(PlatformClient platform) {
        this.platform = platform;
    }

    public static String publicOne(boolean withHoldings) {
        return withHoldings ? HOLDINGS : LEVELS;
    }

    /** By id, in order. */
    public Map<String, Shown> all() throws IOException {
        Map<String, Shown> all = new LinkedHashMap<>();
        for (JsonNode index : platform.get(Service.PUBLICATION, Role.OPERATOR, ROUTE)) {
            List<String> holdsPrivate = new ArrayList<>();
            index.path("holdsPrivate").forEach(id -> holdsPrivate.add(id.asText()));
            all.put(
                    index.path("index").asText(),
                    new Shown(
                            index.path("visibility").asText(),
                            index.path("loaded").asBoolean(),
                            holdsPrivate));
        }
        return all;
    }

    public void set(Collection<String> indices, String visibility) throws IOException {
        if (!indices.isEmpty()) {
            platform.sendJson(
                    Service.PUBLICATION,
                    Role.OPERATOR,
                    "POST",
                    ROUTE,
                    Map.of("indices", indices, "visibility", visibility));
        }
    }
}
