package org.indexwerk.publication.fix;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Target;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.platform.security.Tokens;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.deliveries.DeliveryQueue;
import org.indexwerk.publication.deliveries.QueuedChannel;
import org.indexwerk.publication.vendors.Register;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** FIX 4.4 market data. The service listens only if it is given a port. */
@ApplicationScoped
class FixChannel implements QueuedChannel {
    static final String NAME = "fix";

    /** News needs no subscription, so it has a lane of its own. No index has an empty id. */
    static final String NEWS_LANE = "";

    private static final Logger LOG = Logger.getLogger(FixChannel.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final String compId;
    private final Optional<Integer> port;
    private final String host;
    private final Optional<String> tlsName;
    private @Nullable FixAcceptor acceptor;

    FixChannel(
            @ConfigProperty(name = "indexwerk.fix.comp-id", defaultValue = "INDEXWERK") String compId,
            @ConfigProperty(name = "indexwerk.fix.port") Optional<Integer> port,
            @ConfigProperty(name = "indexwerk.fix.host", defaultValue = "127.0.0.1") String host,
            @ConfigProperty(name = "indexwerk.fix.tls-configuration-name") Optional<String> tlsName) {
        this.compId = compId;
        this.port = port;
        this.host = host;
        this.tlsName = tlsName;
    }

    void start(
            @Observes StartupEvent startup,
            StoredAccounts accounts,
            PublishedMarket market,
            TlsConfigurationRegistry tls,
            Workers workers,
            Signals signals,
            MeterRegistry metrics) {
        if (port.isEmpty()) {
            return;
        }
        Runnable onGarbled = metrics.counter("indexwerk.fix.garbled")::increment;
        FixAcceptor listening;
        try {
            listening = new FixAcceptor(
                    new InetSocketAddress(host, port.get()),
                    new FixAcceptor.Setup(compId, transport(tls), accounts, market, PATIENCE, onGarbled));
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "FIX cannot listen on " + host + ":" + port.get()
                            + ". Free the port, or change indexwerk.fix.host or indexwerk.fix.port.",
                    e);
        }
        acceptor = listening;
        market.follow(() -> listening.sessions() > 0, listening::publish);
        Gauge.builder("indexwerk.fix.sessions", listening::sessions)
                .description("Vendors logged on to this replica")
                .register(metrics);
        workers.start(
                "fix-bulletins", signals.watch(DeliveryQueue.SIGNAL, Register.SIGNAL), Duration.ofMinutes(1), () -> {
                    listening.announceBulletins();
                    return false;
                });
        LOG.infof("FIX listens on %s:%d%s.", host, listening.port(), tlsName.isPresent() ? " with TLS" : "");
    }

    void stop(@Observes ShutdownEvent shutdown) throws IOException {
        if (acceptor != null) {
            acceptor.close();
        }
    }

    int port() {
        return Objects.requireNonNull(acceptor).port();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Target configure(Map<String, String> settings) {
        expect(settings);
        InvalidValueException.require(
                port.isPresent(), NAME, "The service does not listen for FIX. Set indexwerk.fix.port.");
        return new Target("FIX.4.4 session", Map.of());
    }

    @Override
    public NewCredential issue(String vendor, @Nullable String supplied) {
        String password = Tokens.generate();
        return new NewCredential(
                password,
                false,
                Map.of(
                        "senderCompId",
                        vendor,
                        "targetCompId",
                        compId,
                        "password",
                        password,
                        "port",
                        Integer.toString(port())));
    }

    @Override
    public String laneOf(Publication publication) {
        return NEWS.contains(publication.kind()) ? NEWS_LANE : publication.index();
    }

    private FixAcceptor.Transport transport(TlsConfigurationRegistry registry) {
        if (tlsName.isEmpty()) {
            return FixAcceptor.Transport.PLAIN;
        }
        TlsConfiguration tls = registry.get(tlsName.get())
                .filter(found -> found.getKeyStore() != null)
                .orElseThrow(() -> new IllegalStateException("FIX needs a key store. Set quarkus.tls." + tlsName.get()
                        + ".key-store, or change indexwerk.fix.tls-configuration-name."));
        // Made for each connection, so that a renewed certificate is used without a restart.
        return FixAcceptor.Transport.tls(() -> context(tls));
    }

    private static SSLContext context(TlsConfiguration tls) {
        try {
            return tls.createSSLContext();
        } catch (Exception e) {
            throw new IllegalStateException("The TLS settings for FIX cannot be used.", e);
        }
    }
}
