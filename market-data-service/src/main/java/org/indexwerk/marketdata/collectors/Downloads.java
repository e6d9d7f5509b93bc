package org.indexwerk.marketdata.collectors;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.indexwerk.marketdata.api.Bodies;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.platform.outbound.BackOff;
import org.indexwerk.platform.outbound.GuardedHttp;
import org.indexwerk.platform.outbound.WebUrl;

/** Fetches files over HTTP. Each redirect passes the guard, and the secret goes to the first origin alone. */
final class Downloads implements AutoCloseable {
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> NOT_THERE = Set.of(204, 404, 410);

    private final HttpClient http;
    private final AddressGuard guard;
    private final boolean allowPlainHttp;
    private final Plan.Secrets secrets;
    private final Clock clock;

    /** A reply that is no file, with the wait that it asks for. */
    static final class Declined extends IOException {
        final Duration retryAfter;

        Declined(int status, Duration retryAfter) {
            super("The server answered HTTP " + status
                    + (status == 401 || status == 403 ? ". Check the collector's secret." : "."));
            this.retryAfter = retryAfter;
        }
    }

    private record Reply(int status, MultiMap headers, Buffer body) {}

    Downloads(HttpClient http, AddressGuard guard, boolean allowPlainHttp, Plan.Secrets secrets, Clock clock) {
        this.http = http;
        this.guard = guard;
        this.allowPlainHttp = allowPlainHttp;
        this.secrets = secrets;
        this.clock = clock;
    }

    /** Nothing, if the server says that there is no such file. */
    Optional<byte[]> get(String address) throws IOException {
        long deadlineNanos = System.nanoTime() + Feed.PATIENCE.toNanos();
        WebUrl first = WebUrl.parse(address, allowPlainHttp);
        WebUrl url = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Reply reply = exchange(url, url.toString().equals(first.toString()), deadlineNanos);
            String location = reply.headers().get("location");
            if (reply.status() == 200) {
                return Optional.of(reply.body().getBytes());
            } else if (NOT_THERE.contains(reply.status())) {
                return Optional.empty();
            } else if (!REDIRECTS.contains(reply.status()) || location == null) {
                throw new Declined(
                        reply.status(), BackOff.askedBy(reply.headers().get("retry-after"), clock.instant()));
            }
            url = redirected(url, location);
        }
        throw new IOException("The server redirects more than " + MOST_REDIRECTS + " times. Check the URL.");
    }

    private WebUrl redirected(WebUrl from, String location) throws IOException {
        try {
            URI target = URI.create(from + from.pathAndQuery()).resolve(location);
            return WebUrl.parse(target.toString(), allowPlainHttp && !from.secure());
        } catch (IllegalArgumentException e) {
            // The cause is left out because it quotes the address.
            throw new IOException("The server redirects to an address that is no HTTPS URL.");
        }
    }

    private Reply exchange(WebUrl url, boolean withSecret, long deadlineNanos) throws IOException {
        try {
            HttpClientRequest request = GuardedHttp.connect(http, guard, HttpMethod.GET, url, deadlineNanos);
            if (withSecret && secrets.header() != null) {
                request.putHeader(secrets.header(), secrets.secret());
            }
            CompletableFuture<Reply> reply = new CompletableFuture<>();
            request.response().onSuccess(response -> read(response, reply)).onFailure(reply::completeExceptionally);
            request.end().onFailure(reply::completeExceptionally);
            return GuardedHttp.await(reply, deadlineNanos);
        } catch (TimeoutException e) {
            throw new IOException("The file did not arrive within " + Feed.PATIENCE.toMinutes() + " minutes.", e);
        } catch (ExecutionException e) {
            throw new IOException(
                    "The download failed: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("The download was interrupted.", e);
        }
    }

    /** A body that is shorter than its length or its chunks say fails. */
    private static void read(HttpClientResponse response, CompletableFuture<Reply> reply) {
        Buffer body = Buffer.buffer();
        response.exceptionHandler(reply::completeExceptionally);
        response.handler(part -> {
            if (body.length() + part.length() <= Feed.LARGEST_BYTES) {
                body.appendBuffer(part);
            } else {
                reply.completeExceptionally(
                        new IOException("it has more than " + Feed.LARGEST_BYTES / Bodies.MEBIBYTE + " MiB."));
                response.request().connection().close();
            }
        });
        response.endHandler(ended -> reply.complete(new Reply(response.statusCode(), response.headers(), body)));
    }

    @Override
    public void close() {
        http.close();
    }
}
