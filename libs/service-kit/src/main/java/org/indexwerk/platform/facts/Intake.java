package org.indexwerk.platform.facts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.problems.OtherService;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Messages;
import org.jspecify.annotations.Nullable;

/** Hands a submission to market-data, which keeps the one journal of facts, in the caller's own name. */
@ApplicationScoped
public class Intake {
    private final OtherService marketData;

    Intake(@ConfigProperty(name = "indexwerk.services.market-data.url") String address) {
        marketData = new OtherService(
                address, "market-data did not answer. Send this again: the same facts twice change nothing.");
    }

    /**
     * Posts the request to market-data, and returns its reply, be that a receipt or a refusal.
     *
     * @param kind {@code actions}, {@code withholding} or {@code definitions}
     */
    public Response forward(String kind, HttpHeaders headers, UriInfo uri, byte @Nullable [] body) {
        String query = uri.getRequestUri().getRawQuery();
        HttpRequest.Builder request = marketData.post(
                "/api/v1/facts/" + kind + (query == null ? "" : "?" + query),
                body == null ? new byte[0] : body,
                Duration.ofMinutes(2));
        for (String name : List.of(HttpHeaders.AUTHORIZATION, HttpHeaders.CONTENT_TYPE, HttpHeaders.IF_MATCH)) {
            String value = headers.getHeaderString(name);
            if (value != null) {
                request.header(name, value);
            }
        }
        HttpResponse<byte[]> reply = marketData.send(request);
        return Response.status(reply.statusCode())
                .type(reply.headers().firstValue(HttpHeaders.CONTENT_TYPE).orElse("application/json"))
                .entity(reply.body())
                .build();
    }

    /** Confirms doubted facts as they stood in that batch, or throws market-data's refusal. */
    public void confirm(List<Map<String, String>> rows, long seenBatch, String authorization) {
        HttpResponse<byte[]> reply = marketData.send(marketData
                .post(
                        "/api/v1/confirmations",
                        Messages.json().valueToTree(rows).toString().getBytes(StandardCharsets.UTF_8),
                        Duration.ofMinutes(2))
                .header(HttpHeaders.AUTHORIZATION, authorization)
                .header(HttpHeaders.CONTENT_TYPE, "application/json")
                .header(HttpHeaders.IF_MATCH, Long.toString(seenBatch)));
        if (reply.statusCode() != 200) {
            try {
                throw new Refusal(
                        reply.statusCode(),
                        Messages.json().readTree(reply.body()).path("detail").asText());
            } catch (IOException e) {
                throw marketData.unanswered();
            }
        }
    }
}
