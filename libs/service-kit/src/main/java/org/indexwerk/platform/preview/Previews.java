package org.indexwerk.platform.preview;

import jakarta.enterprise.context.ApplicationScoped;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.clients.IndexCalcClient;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.platform.problems.OtherService;
import org.indexwerk.platform.problems.Refusal;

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
        return indexCalc
                .client(IndexCalcClient.class, authorization, Duration.ofMinutes(4), this::refusal)
                .preview(afterBatch, batch.encode());
    }

    private Refusal refusal(HttpResponse<byte[]> reply) {
        if (reply.statusCode() == 413) {
            return new Refusal(413, "This is too large to preview, and nothing was changed. Send it in parts.");
        }
        return new Refusal(
                reply.statusCode() >= 500 ? 503 : reply.statusCode(),
                "index-calc gave no preview. " + indexCalc.detail(reply));
    }
}
