package org.indexwerk.marketdata.collectors;

import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.platform.outbound.SftpFolder;
import org.indexwerk.platform.outbound.SftpTarget;
import org.indexwerk.platform.outbound.WebUrl;
import org.indexwerk.platform.problems.Refusal;

/** Opens collectors' sources, within the roots and the networks that the settings permit. */
@ApplicationScoped
class Feeds {
    private static final Duration SILENCE = Duration.ofSeconds(30);
    private static final int DAYS_BACK = 7;

    private final List<Path> roots;
    private final boolean allowPlainHttp;
    private final AddressGuard guard;
    private final Logins logins;
    private final Vertx vertx;
    private final Clock clock;
    private final HttpClientOptions options = new HttpClientOptions()
            .setConnectTimeout((int) SILENCE.toMillis())
            .setReadIdleTimeout((int) SILENCE.toSeconds());

    Feeds(
            @ConfigProperty(name = FolderFeed.SETTING) Optional<List<String>> roots,
            @ConfigProperty(name = "indexwerk.vendors.allow-plain-http", defaultValue = "false") boolean allowPlainHttp,
            AddressGuard guard,
            Logins logins,
            Vertx vertx,
            TlsConfigurationRegistry tls,
            Clock clock) {
        this.roots = roots.orElse(List.of()).stream()
                .map(root -> Path.of(root.strip()).normalize())
                .toList();
        this.allowPlainHttp = allowPlainHttp;
        this.guard = guard;
        this.logins = logins;
        this.vertx = vertx;
        this.clock = clock;
        tls.get("collectors").map(TlsConfiguration::getTrustStoreOptions).ifPresent(options::setTrustOptions);
    }

    void checkFolder(String folder) {
        try {
            FolderFeed.permitted(Path.of(folder), roots);
        } catch (IOException | InvalidPathException e) {
            throw new Refusal(400, String.valueOf(e.getMessage()));
        }
    }

    void checkSftp(String url, String hostKey) {
        guard.checkSetting(SftpTarget.parse(url, hostKey).host());
    }

    WebUrl checkUrl(String address) {
        WebUrl url = WebUrl.parse(address, allowPlainHttp);
        guard.checkSetting(url.bareHost());
        return url;
    }

    Feed open(Collector collector, TradingCalendar calendar, Map<String, Sighting> seen) throws IOException {
        Plan plan = collector.plan();
        return switch (plan.way()) {
            case FOLDER -> new FolderFeed(plan, roots);
            case SFTP -> {
                SftpTarget target = SftpTarget.parse(plan.place(), Objects.requireNonNull(plan.hostKey()));
                String secret = Objects.requireNonNull(logins.of(collector).secret());
                yield new SftpFeed(SftpFolder.open(target, List.of(secret), guard, SILENCE), plan);
            }
            case URL -> {
                Plan.Secrets secrets = logins.of(collector);
                DatedText url = new DatedText(Objects.requireNonNull(secrets.url()));
                yield new WebFeed(
                        new Downloads(vertx.createHttpClient(options), guard, allowPlainHttp, secrets, clock),
                        plan,
                        url,
                        daysOf(collector, calendar, url),
                        seen);
            }
        };
    }

    private List<LocalDate> daysOf(Collector collector, TradingCalendar calendar, DatedText url) {
        Timetable timetable = collector.plan().timetable();
        LocalDate today = timetable.dayOf(clock.instant());
        LocalDate first = Collections.max(List.of(today.minusDays(DAYS_BACK), timetable.dayOf(collector.addedAt)));
        return url.hasDate() && first.isBefore(today)
                ? first.datesUntil(today.plusDays(1))
                        .filter(day -> timetable.looksOn(calendar, day))
                        .toList()
                : List.of(today);
    }
}
