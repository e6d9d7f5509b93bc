package org.indexwerk.cli.confirm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.http.HttpRequest;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.cli.feed.Outcome;
import org.indexwerk.cli.remote.PlatformClient;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.remote.Service;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;

/** The doubts that hold up a platform's indices. */
public final class DoubtedPlatform implements Doubted {
    private final PlatformClient platform;
    private final PrintWriter err;
    private String seenBatch = "0";

    public DoubtedPlatform(PlatformClient platform, PrintWriter err) {
        this.platform = platform;
        this.err = err;
    }

    @Override
    public List<Doubt> doubts() throws IOException {
        JsonNode open = platform.get(Service.INDEX_CALC, Role.OPERATOR, "/api/v1/doubts");
        seenBatch = open.path("batch").asText();
        return open.path("items").valueStream().map(DoubtedPlatform::doubt).toList();
    }

    private static Doubt doubt(JsonNode item) {
        return new Doubt(
                DoubtKind.valueOf(item.path("doubt").asText().toUpperCase(Locale.ROOT)),
                item.path("instrument").asText(),
                LocalDate.parse(item.path("date").asText()),
                LocalDate.parse(item.path("until").asText()),
                item.path("detail").asText(),
                List.of());
    }

    @Override
    public void confirm(List<Confirmation> confirmations, PrintWriter out) throws IOException {
        List<Map<String, String>> rows = confirmations.stream()
                .map(row -> Map.of(
                        "instrument",
                        row.subject(),
                        "date",
                        row.date().toString(),
                        "until",
                        row.until().toString(),
                        "reason",
                        row.reason(),
                        "doubt",
                        Objects.requireNonNull(row.only()).label()))
                .toList();
        HttpRequest.Builder request = platform.request(Service.MARKET_DATA, Role.OPERATOR, "/api/v1/confirmations")
                .header("Content-Type", "application/json")
                .header("If-Match", '"' + seenBatch + '"')
                .POST(HttpRequest.BodyPublishers.ofByteArray(new ObjectMapper().writeValueAsBytes(rows)));
        JsonNode accepted =
                platform.send(Service.MARKET_DATA, request, true).orThrow().json();
        if (accepted.hasNonNull("pendingCorrection")) {
            out.println("This waits for a second person, who runs 'indexwerk correction approve "
                    + accepted.path("pendingCorrection").asLong() + "'.");
            return;
        }
        Outcome outcome = new Outcome(platform, out, err);
        outcome.addCorrection(accepted);
        outcome.awaitPublished(Role.OPERATOR);
        out.println("Confirmed, as batch " + accepted.path("batch").asLong()
                + ". The closes that waited only for this are published.");
    }
}
