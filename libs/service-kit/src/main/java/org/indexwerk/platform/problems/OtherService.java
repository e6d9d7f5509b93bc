package org.indexwerk.platform.problems;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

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

    /** {@code path} starts with a slash, and may have a query. */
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

    public Refusal unanswered() {
        return new Refusal(503, unanswered);
    }
}
