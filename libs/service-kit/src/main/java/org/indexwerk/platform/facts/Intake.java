package org.indexwerk.platform.facts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.marketdata.ConfirmationRow;
import org.indexwerk.platform.problems.OtherService;
import org.indexwerk.platform.problems.Refusal;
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
    public void confirm(List<ConfirmationRow> rows, long seenBatch, String authorization) {
        marketData
                .client(
                        MarketDataClient.class,
                        authorization,
                        Duration.ofMinutes(2),
                        reply -> new Refusal(reply.statusCode(), marketData.detail(reply)))
                .confirm(Long.toString(seenBatch), rows);
    }
}
