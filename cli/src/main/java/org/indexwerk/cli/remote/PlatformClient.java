package org.indexwerk.cli.remote;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.indexwerk.cli.CommandException;
import org.indexwerk.contracts.clients.Clients;
import org.indexwerk.contracts.clients.CorporateActionsClient;
import org.indexwerk.contracts.clients.IndexCalcClient;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.clients.PublicationClient;
import org.indexwerk.contracts.clients.RecordsClient;
import org.indexwerk.contracts.clients.RestCall;
import org.indexwerk.contracts.clients.Transport;
import org.jspecify.annotations.Nullable;

/** Calls the services. It waits out a restart or an overload, but repeats nothing that may already have been done. */
public final class PlatformClient {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration REPLY_WITHIN = Duration.ofMinutes(10);
    private static final Duration PROBE_WITHIN = Duration.ofSeconds(15);
    private static final long RETRY_MILLIS = 250;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final Map<Service, URI> addresses;
    private final Function<Role, String> tokens;
    private final @Nullable DataFolder folder;
    private volatile boolean answered;

    PlatformClient(Map<Service, URI> addresses, Function<Role, String> tokens, @Nullable DataFolder folder) {
        this.addresses = addresses;
        this.tokens = tokens;
        this.folder = folder;
    }

    /** A user's text as one segment of a path, or as the value of a query parameter. */
    public static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** {@code path} starts with a slash, and may have a query. */
    public URI uri(Service service, String path) {
        return URI.create(addresses.get(service) + path);
    }

    /** The folder that the platform runs on, if that is on this machine. */
    public Optional<Path> dataFolder() {
        return Optional.ofNullable(folder).map(DataFolder::path);
    }

    public String token(Role role) {
        return tokens.apply(role);
    }

    public MarketDataClient marketData(Role role) {
        return client(MarketDataClient.class, Service.MARKET_DATA, role);
    }

    public CorporateActionsClient corporateActions(Role role) {
        return client(CorporateActionsClient.class, Service.CORPORATE_ACTIONS, role);
    }

    public IndexCalcClient indexCalc(Role role) {
        return client(IndexCalcClient.class, Service.INDEX_CALC, role);
    }

    public PublicationClient publication(Role role) {
        return client(PublicationClient.class, Service.PUBLICATION, role);
    }

    public RecordsClient records(Service service) {
        return client(RecordsClient.class, service, Role.OPERATOR);
    }

    /** Any refusal of a call ends the command. */
    private <C> C client(Class<C> client, Service service, Role role) {
        return Clients.of(client, new Transport() {
            @Override
            public byte[] send(RestCall call) {
                HttpRequest.Builder request =
                        authorised(call.to(uri(service, "").toString()), role);
                try {
                    return PlatformClient.this
                            .send(service, request, call.idempotent())
                            .orThrow()
                            .body();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public RuntimeException unreadable(IOException cause) {
                return new CommandException(
                        "The reply of " + service.id() + " at " + uri(service, "")
                                + " cannot be read. Check the address, and that this command is of the platform's release.",
                        cause);
            }
        });
    }

    /** For a download, which has no typed client: a GET with the role's token, to be completed and given to {@link #send}. */
    public HttpRequest.Builder request(Service service, Role role, String path) {
        return authorised(HttpRequest.newBuilder(uri(service, path)), role);
    }

    private HttpRequest.Builder authorised(HttpRequest.Builder request, Role role) {
        return request.timeout(REPLY_WITHIN).header("Authorization", "Bearer " + token(role));
    }

    /**
     * Returns whatever the service answers in the end.
     *
     * @param repeatable whether sending it twice changes nothing, so that it can be sent again after a lost reply
     */
    public Reply send(Service service, HttpRequest.Builder request, boolean repeatable) throws IOException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean patient = System.nanoTime() - deadline < 0;
            try {
                Reply reply = exchange(service, request.build());
                boolean busy = reply.status() == 429 || (reply.status() == 503 && repeatable);
                if (!busy || !patient) {
                    return reply;
                }
            } catch (IOException e) {
                boolean comingBack =
                        folder == null ? answered : folder.runningPort().isPresent();
                if (!patient || !comingBack || !(repeatable || e instanceof ConnectException)) {
                    throw new CommandException(
                            service.id() + " does not answer at " + addresses.get(service)
                                    + (e.getMessage() == null ? "" : " (" + e.getMessage() + ")")
                                    + ". 'indexwerk status' shows what is running.",
                            e);
                }
            }
            pause(RETRY_MILLIS);
        }
    }

    /** One try, without a token; empty if there is no answer. */
    public Optional<Reply> probe(Service service, String path) {
        try {
            return Optional.of(exchange(
                    service,
                    HttpRequest.newBuilder(uri(service, path))
                            .timeout(PROBE_WITHIN)
                            .build()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Sleeps between two polls. An interrupt ends the command. */
    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private Reply exchange(Service service, HttpRequest request) throws IOException {
        CompletableFuture<HttpResponse<byte[]>> reply = http.sendAsync(request, BodyHandlers.ofByteArray());
        try {
            // A request's own time limit ends with the reply's headers, and the body may still stall.
            HttpResponse<byte[]> response =
                    reply.get(request.timeout().orElse(REPLY_WITHIN).toMillis(), TimeUnit.MILLISECONDS);
            answered = true;
            return new Reply(service, response.statusCode(), response.headers(), response.body());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        } catch (TimeoutException e) {
            reply.cancel(true);
            throw new HttpTimeoutException("request timed out");
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private static CommandException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new CommandException("Interrupted.", cause);
    }
}
