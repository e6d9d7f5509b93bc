package org.indexwerk.publication.desk;

import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.clients.Clients;
import org.indexwerk.contracts.clients.CorporateActionsClient;
import org.indexwerk.contracts.clients.IndexCalcClient;
import org.indexwerk.contracts.clients.MarketDataClient;
import org.indexwerk.contracts.clients.PublicationClient;
import org.indexwerk.contracts.clients.RebalanceClient;
import org.indexwerk.contracts.clients.RecordsClient;
import org.indexwerk.publication.signin.Visitor;

/** The five services' APIs. The desk has no rights of its own: each call carries the signed-in person's token. */
@ApplicationScoped
class Services {
    static final List<String> ALL =
            List.of("market-data", "corporate-actions", "rebalance", "index-calc", "publication");

    private static final Duration GLANCE_WITHIN = Duration.ofSeconds(8);
    private static final Duration REPLY_WITHIN = Duration.ofMinutes(5);
    private static final Map<Class<?>, String> SERVICE_OF = Map.of(
            MarketDataClient.class,
            "market-data",
            CorporateActionsClient.class,
            "corporate-actions",
            RebalanceClient.class,
            "rebalance",
            IndexCalcClient.class,
            "index-calc",
            PublicationClient.class,
            "publication");

    // Not the server's workers: a page waits on one of those, and the desk also calls its own service.
    private final ExecutorService glances = Executors.newCachedThreadPool();
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(3))
            .build();
    private final Map<String, String> addresses;
    private final Visitor visitor;
    private final RoutingContext request;

    Services(
            @ConfigProperty(name = "indexwerk.services.market-data.url") String marketData,
            @ConfigProperty(name = "indexwerk.services.corporate-actions.url") String corporateActions,
            @ConfigProperty(name = "indexwerk.services.rebalance.url") String rebalance,
            @ConfigProperty(name = "indexwerk.services.index-calc.url") String indexCalc,
            Visitor visitor,
            RoutingContext request) {
        addresses = Map.of(
                "market-data", marketData,
                "corporate-actions", corporateActions,
                "rebalance", rebalance,
                "index-calc", indexCalc);
        this.visitor = visitor;
        this.request = request;
    }

    MarketDataClient marketData() {
        return client(MarketDataClient.class, REPLY_WITHIN);
    }

    CorporateActionsClient corporateActions() {
        return client(CorporateActionsClient.class, REPLY_WITHIN);
    }

    RebalanceClient rebalance() {
        return client(RebalanceClient.class, REPLY_WITHIN);
    }

    IndexCalcClient indexCalc() {
        return client(IndexCalcClient.class, REPLY_WITHIN);
    }

    PublicationClient publication() {
        return client(PublicationClient.class, REPLY_WITHIN);
    }

    RecordsClient records(String service) {
        return Clients.of(RecordsClient.class, link(service, REPLY_WITHIN));
    }

    /** Asks now, and waits only when the answer is wanted, and not for long. So a page can ask several services at once. */
    <C, T> Supplier<T> glance(Class<C> client, Function<C, T> question) {
        return askNow(client(client, GLANCE_WITHIN), question);
    }

    /** The same for work in the background, which has no visitor, and asks only the other services. */
    Survey.Asker askerWith(String token) {
        return new Survey.Asker() {
            @Override
            public <C, T> Supplier<T> ask(Class<C> client, Function<C, T> question) {
                String service = nameOf(client);
                String address = Objects.requireNonNull(addresses.get(service));
                return askNow(
                        Clients.of(client, new ServiceLink(http, service, address, token, GLANCE_WITHIN)), question);
            }
        };
    }

    static String nameOf(Class<?> client) {
        return Objects.requireNonNull(SERVICE_OF.get(client));
    }

    <T> Supplier<T> glanceAtRecords(String service, Function<RecordsClient, T> question) {
        return askNow(Clients.of(RecordsClient.class, link(service, GLANCE_WITHIN)), question);
    }

    @PreDestroy
    void stop() {
        glances.shutdown();
    }

    private <C, T> Supplier<T> askNow(C client, Function<C, T> question) {
        CompletableFuture<T> reply = CompletableFuture.supplyAsync(() -> question.apply(client), glances);
        return () -> {
            try {
                return reply.join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof Declined declined ? declined : e;
            }
        };
    }

    private <C> C client(Class<C> client, Duration patience) {
        return Clients.of(client, link(nameOf(client), patience));
    }

    private ServiceLink link(String service, Duration patience) {
        String address = addresses.containsKey(service) ? addresses.get(service) : ownAddress();
        return new ServiceLink(http, service, address, visitor.session().token(), patience);
    }

    /** The socket's, and not the Host header's, which is the sender's to choose. */
    private String ownAddress() {
        SocketAddress own = request.request().localAddress();
        String host = own.hostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + own.port();
    }
}
