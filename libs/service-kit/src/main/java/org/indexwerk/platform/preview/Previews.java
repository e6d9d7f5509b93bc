package org.indexwerk.platform.preview;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.facts.FactBatch;
import org.indexwerk.platform.problems.OtherService;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Messages;

/** Asks index-calc, in the caller's own name, what a batch would do to the published closes. */
@ApplicationScoped
public class Previews {
    private final OtherService indexCalc;

    Previews(@ConfigProperty(name = "indexwerk.services.index-calc.url") String address) {
        indexCalc = new OtherService(
                address, "index-calc did not answer, so there is no preview and nothing was changed. Send this again.");
    }

    /**
     * Throws a {@link Refusal} if there is no answer.
     *
     * @param afterBatch the newest batch that the caller has checked this one against
     * @param authorization the request's header
     */
    public Preview of(FactBatch batch, long afterBatch, String authorization) {
        HttpResponse<byte[]> reply = indexCalc.send(indexCalc
                .post("/api/v1/previews?after=" + afterBatch, batch.encode(), Duration.ofMinutes(4))
                .header(HttpHeaders.AUTHORIZATION, authorization)
                .header(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_OCTET_STREAM));
        try {
            return switch (reply.statusCode()) {
                case 200 -> Messages.json().readValue(reply.body(), Preview.class);
                case 413 ->
                    throw new Refusal(413, "This is too large to preview, and nothing was changed. Send it in parts.");
                default ->
                    throw new Refusal(
                            reply.statusCode() >= 500 ? 503 : reply.statusCode(),
                            "index-calc gave no preview. "
                                    + Messages.json()
                                            .readTree(reply.body())
                                            .path("detail")
                                            .asText());
            };
        } catch (IOException e) {
            throw indexCalc.unanswered();
        }
    }
}
