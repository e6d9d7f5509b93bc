package org.indexwerk.publication.webhooks;

import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import jakarta.enterprise.context.ApplicationScoped;
import java.lang.annotation.Target;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.platform.outbound.WebUrl;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.deliveries.Outcome;
import org.indexwerk.publication.deliveries.PushChannel;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Vault;
import org.jspecify.annotations.Nullable;

/** Closes, restatements, resets and announcements as Standard Webhooks. */
@ApplicationScoped
class WebhookChannel implements PushChannel {
    private static final String URL = "url";
    private static final String TLS_NAME = "webhooks";

    /** The specification recommends from 15 to 30 seconds. */
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final Vertx vertx;
    private final AddressGuard guard;
    private final Vault vault;
    private final Catalog catalog;
    private final TlsConfigurationRegistry tls;
    private final boolean allowPlainHttp;

    WebhookChannel(
            Vertx vertx,
            AddressGuard guard,
            Vault vault,
            Catalog catalog,
            TlsConfigurationRegistry tls,
            @ConfigProperty(name = "indexwerk.vendors.allow-plain-http", defaultValue = "false")
                    boolean allowPlainHttp) {
        this.vertx = vertx;
        this.guard = guard;
        this.vault = vault;
        this.catalog = catalog;
        this.tls = tls;
        this.allowPlainHttp = allowPlainHttp;
    }

    @Override
    public String name() {
        return "webhook";
    }

    @Override
    public Target configure(Map<String, String> settings) {
        expect(settings, URL);
        return new Target(checked(settings.getOrDefault(URL, "")).toString(), settings);
    }

    WebUrl checked(String text) {
        WebUrl url = WebUrl.parse(text, allowPlainHttp);
        guard.checkSetting(url.bareHost());
        return url;
    }

    WebhookClient clientOf(String url) {
        return new WebhookClient(vertx, trust(), guard, WebUrl.parse(url, allowPlainHttp), TIMEOUT);
    }

    @Override
    public NewCredential issue(String vendor, @Nullable String supplied) {
        String secret = Signatures.newSecret();
        return new NewCredential(secret, true, Map.of("secret", secret));
    }

    /** For vendors whose certificates come from a private authority. */
    private HttpClientOptions trust() {
        HttpClientOptions options = new HttpClientOptions();
        tls.get(TLS_NAME).map(TlsConfiguration::getTrustStoreOptions).ifPresent(options::setTrustOptions);
        return options;
    }

    /** Within the five connections that the client keeps. */
    @Override
    public int parallelLanes() {
        return 4;
    }

    @Override
    public Link open(Endpoint endpoint) {
        WebhookClient client = clientOf(vault.setting(endpoint, URL));
        return new Link() {
            @Override
            public Outcome send(List<Publication> parcel, Grant grant, List<String> secrets)
                    throws InterruptedException {
                Publication publication = parcel.get(0);
                String isin = catalog.byId(publication.index())
                        .orElseThrow(() -> new IllegalStateException("This replica does not know the index yet."))
                        .identifiers()
                        .isin();
                return client.post(secrets, Payloads.id(publication), Payloads.body(publication, isin));
            }

            @Override
            public void close() {
                client.close();
            }
        };
    }
}
