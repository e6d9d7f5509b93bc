package org.indexwerk.publication.webhooks;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.platform.outbound.BackOff;
import org.indexwerk.platform.outbound.GuardedHttp;
import org.indexwerk.platform.outbound.WebUrl;
import org.indexwerk.publication.deliveries.Outcome;
import org.jspecify.annotations.Nullable;

/** Posts signed webhooks to one vendor, over connections of its own. It follows no redirect and keeps no reply's body. */
final class WebhookClient implements AutoCloseable {
    private static final int MAX_REPLY_BYTES = 64 * 1024;
    private static final long REPLY_BODY_MILLIS = 1000;

    /** Below the five seconds after which common servers drop an idle connection. */
    private static final int IDLE_SECONDS = 4;

    private final Vertx vertx;
    private final HttpClient http;
    private final AddressGuard guard;
    private final WebUrl url;
    private final Duration timeout;

    /** {@code trust} holds whom to trust; left empty, that is the Java runtime's trust store. */
    WebhookClient(Vertx vertx, HttpClientOptions trust, AddressGuard guard, WebUrl url, Duration timeout) {
        this.vertx = vertx;
        this.guard = guard;
        this.url = url;
        this.timeout = timeout;
        http = vertx.createHttpClient(new HttpClientOptions(trust)
                .setConnectTimeout((int) timeout.toMillis() / 3)
                .setKeepAliveTimeout(IDLE_SECONDS)
                .setVerifyHost(true));
    }

    Outcome post(List<String> secrets, String id, byte[] body) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + timeout.toNanos();
        try {
            HttpClientRequest request = GuardedHttp.connect(http, guard, HttpMethod.POST, url, deadlineNanos);
            long now = Instant.now().getEpochSecond();
            request.putHeader("content-type", "application/json")
                    .putHeader("webhook-id", id)
                    .putHeader("webhook-timestamp", Long.toString(now));
            if (!secrets.isEmpty()) {
                request.putHeader("webhook-signature", Signatures.header(secrets, id, now, body));
            }
            return exchange(request, body, deadlineNanos);
        } catch (TimeoutException e) {
            return Outcome.of(Outcome.Kind.UNAVAILABLE, "No answer within " + timeout.toSeconds() + " s.");
        } catch (ExecutionException e) {
            return Outcome.unavailable(Objects.requireNonNullElse(e.getCause(), e));
        } catch (IOException e) {
            return Outcome.unavailable(e);
        }
    }

    private Outcome exchange(HttpClientRequest request, byte[] body, long deadlineNanos)
            throws InterruptedException, ExecutionException, TimeoutException {
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        request.response().onSuccess(response -> drain(response, outcome)).onFailure(outcome::completeExceptionally);
        request.end(Buffer.buffer(body)).onFailure(outcome::completeExceptionally);
        try {
            return GuardedHttp.await(outcome, deadlineNanos);
        } catch (TimeoutException | ExecutionException e) {
            request.connection().close();
            throw e;
        }
    }

    /** The status decides. The body is read only to keep the connection, and not if it is long or slow. */
    private void drain(HttpClientResponse response, CompletableFuture<Outcome> outcome) {
        Outcome answer = outcomeOf(response.statusCode(), response.getHeader("retry-after"), Instant.now());
        Runnable hangUp = () -> {
            response.request().connection().close();
            outcome.complete(answer);
        };
        long timer = vertx.setTimer(REPLY_BODY_MILLIS, fired -> hangUp.run());
        AtomicLong bytes = new AtomicLong();
        response.exceptionHandler(broken -> outcome.complete(answer));
        response.handler(part -> {
            if (bytes.addAndGet(part.length()) > MAX_REPLY_BYTES) {
                hangUp.run();
            }
        });
        response.end().onComplete(ended -> {
            vertx.cancelTimer(timer);
            outcome.complete(answer);
        });
    }

    static Outcome outcomeOf(int status, @Nullable String retryAfter, Instant now) {
        Outcome.Kind kind =
                switch (status) {
                    case 410 -> Outcome.Kind.GONE;
                    case 429, 502, 503, 504 -> Outcome.Kind.UNAVAILABLE;
                    default -> status / 100 == 2 ? Outcome.Kind.DELIVERED : Outcome.Kind.REFUSED;
                };
        String hint = status / 100 == 3 ? ". Redirects are not followed: change the webhook URL." : "";
        return new Outcome(kind, "HTTP " + status + hint, BackOff.askedBy(retryAfter, now));
    }

    @Override
    public void close() {
        http.close();
    }
}
