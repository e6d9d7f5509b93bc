package org.indexwerk.publication.desk;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.clients.RestCall;
import org.indexwerk.contracts.clients.Transport;
import org.indexwerk.formats.Problem;
import org.jboss.logging.Logger;

/** Carries the desk's calls to one service, with a person's token. Anything but a success is a {@link Declined}. */
record ServiceLink(HttpClient http, String service, String address, String token, Duration patience)
        implements Transport {
    private static final int MOST_PROBLEMS = 100;

    @Override
    public byte[] send(RestCall call) {
        call.segments().forEach(Links::checkSegment);
        HttpRequest request = call.to(address)
                .timeout(patience)
                .header("Authorization", "Bearer " + token)
                .build();
        HttpResponse<byte[]> reply;
        try {
            // A request's own time limit ends with the reply's headers, and the body may still stall.
            reply = http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                    .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } catch (CompletionException failure) {
            throw unanswered(call.method().equals("GET") || failure.getCause() instanceof ConnectException);
        }
        if (reply.statusCode() / 100 != 2) {
            throw refused(reply);
        }
        return reply.body();
    }

    @Override
    public Declined unreadable(IOException cause) {
        Logger.getLogger(ServiceLink.class).warnf("The desk cannot read a reply of %s: %s", service, cause.getClass());
        return new Declined(
                502,
                "The reply of " + service + " cannot be read. Check indexwerk.services." + service + ".url.",
                List.of());
    }

    /** Leaves the token out. */
    @Override
    public String toString() {
        return service + " at " + address;
    }

    private Declined unanswered(boolean nothingChanged) {
        return new Declined(
                503,
                nothingChanged
                        ? service + " does not answer. Try again in a moment; 'indexwerk status' shows what is running."
                        : service
                                + " did not answer, so this may or may not have been done. Look before you send it again.",
                List.of());
    }

    private Declined refused(HttpResponse<byte[]> reply) {
        if (reply.statusCode() == 401) {
            return new Declined(
                    403, service + " does not know your token. Give all services the same ones.", List.of());
        }
        try {
            JsonNode refusal = Messages.json().readTree(reply.body());
            String detail =
                    refusal.path("detail").asText(service + " answered with status " + reply.statusCode() + ".");
            return new Declined(
                    reply.statusCode(),
                    detail.replace(
                            "The token's role may not do this. /q/openapi names the roles of each route.",
                            "Your role may not do this."),
                    listed(refusal.path("problems")));
        } catch (IOException e) {
            return unreadable(e);
        }
    }

    private static List<String> listed(JsonNode faults) throws IOException {
        List<String> listed = new ArrayList<>();
        for (JsonNode fault : faults.valueStream().limit(MOST_PROBLEMS).toList()) {
            listed.add(
                    fault.isObject()
                            ? Messages.json().treeToValue(fault, Problem.class).toString()
                            : fault.asText());
        }
        if (faults.size() > MOST_PROBLEMS) {
            listed.add("… and " + (faults.size() - MOST_PROBLEMS) + " more.");
        }
        return listed;
    }
}
