package org.indexwerk.platform.problems;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.clients.Clients;
import org.indexwerk.contracts.clients.RestCall;
import org.indexwerk.contracts.clients.Transport;

/** Another service's API, called on a person's behalf. Its silence becomes a {@link Refusal} for that person. */
public final class OtherService {
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final String address;
    private final String unanswered;

    /** {@code unanswered} tells the person what to do when no reply comes. */
    public OtherService(String address, String unanswered) {
        this.address = address.replaceFirst("/$", "");
        this.unanswered = unanswered;
    }

    /**
     * A typed client that calls in a person's name.
     *
     * @param authorization the header of that person's request
     * @param refusal what to tell them of a reply that is no success
     */
    public <C> C client(
            Class<C> client, String authorization, Duration patience, Function<HttpResponse<byte[]>, Refusal> refusal) {
        return Clients.of(client, new Transport() {
            @Override
            public byte[] send(RestCall call) {
                HttpResponse<byte[]> reply = OtherService.this.send(
                        call.to(address).timeout(patience).header("Authorization", authorization));
                if (reply.statusCode() / 100 != 2) {
                    throw refusal.apply(reply);
                }
                return reply.body();
            }

            @Override
            public RuntimeException unreadable(IOException cause) {
                return unanswered();
            }
        });
    }

    /** The cause and remedy that a refusal gives. One that cannot be read counts as no answer. */
    public String detail(HttpResponse<byte[]> refusal) {
        try {
            return Messages.json().readTree(refusal.body()).path("detail").asText();
        } catch (IOException e) {
            throw unanswered();
        }
    }

    /** For passing a request on as it came. {@code path} starts with a slash, and may have a query. */
    public HttpRequest.Builder post(String path, byte[] body, Duration patience) {
        return HttpRequest.newBuilder(URI.create(address + path))
                .timeout(patience)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    }

    public HttpResponse<byte[]> send(HttpRequest.Builder request) {
        HttpRequest built = request.build();
        CompletableFuture<HttpResponse<byte[]>> reply = http.sendAsync(built, HttpResponse.BodyHandlers.ofByteArray());
        try {
            // A request's own time limit ends with the reply's headers, and the body may still stall.
            return reply.get(built.timeout().orElseThrow().toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            reply.cancel(true);
            throw unanswered();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unanswered();
        }
    }

    private Refusal unanswered() {
        return new Refusal(503, unanswered);
    }
}
