package org.indexwerk.publication.deliveries;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.vendors.ResendRange;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Acts;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.live.Follower;
import org.indexwerk.publication.log.PublicationLog;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Register;
import org.indexwerk.publication.vendors.Terms;
import org.jspecify.annotations.Nullable;

/** Turns publications into deliveries. It talks to no vendor, so none can hold it up. */
@ApplicationScoped
class Planner {
    private static final int PAGE = 5000;
    private static final int MAX_RESEND = 200_000;

    private final Sql sql;
    private final PublicationLog log;
    private final Follower follower;
    private final Register register;
    private final DeliveryQueue queue;
    private final Clock clock;
    private final Acts acts;
    private final Map<String, QueuedChannel> channels = new TreeMap<>();

    Planner(
            Sql sql,
            PublicationLog log,
            Follower follower,
            Register register,
            DeliveryQueue queue,
            Clock clock,
            Acts acts,
            Instance<QueuedChannel> channels) {
        this.sql = sql;
        this.log = log;
        this.follower = follower;
        this.register = register;
        this.queue = queue;
        this.clock = clock;
        this.acts = acts;
        channels.forEach(channel -> this.channels.put(channel.name(), channel));
    }

    void start(@Observes StartupEvent startup, Workers workers) {
        Watch watch = new Watch();
        log.onAppend(watch::wake);
        workers.start("delivery-planner", watch, Duration.ofSeconds(2), this::planPage);
    }

    /**
     * Plans one page for the endpoints that are behind, grouped by how far they have come. It waits for the follower, so
     * that the catalog knows a new index before a channel asks for it.
     */
    private boolean planPage() {
        Map<Long, List<Long>> behind = sql
                .list(
                        "SELECT planned, id FROM vendor_endpoints WHERE planned < ? AND channel = ANY (?)",
                        row -> Map.entry(row.getLong(1), row.getLong(2)),
                        follower.lastNumber(),
                        channels.keySet().toArray(String[]::new))
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        boolean advanced = false;
        for (Map.Entry<Long, List<Long>> group : behind.entrySet()) {
            List<Publication> page =
                    log.after(group.getKey(), (int) Math.min(PAGE, follower.lastNumber() - group.getKey()));
            // Read after the page, so that a licence given before a publication always counts for it.
            Terms terms = register.fresh();
            for (long id : group.getValue()) {
                advanced |= terms.endpoint(id)
                        .map(endpoint -> plan(endpoint, group.getKey(), page, terms))
                        .orElse(false);
            }
        }
        return advanced;
    }

    /** Does nothing if another replica has planned this page. */
    private boolean plan(Endpoint endpoint, long planned, List<Publication> page, Terms terms) {
        return QuarkusTransaction.requiringNew().call(() -> {
            int claimed = sql.update(
                    "UPDATE vendor_endpoints SET planned = ? WHERE id = ? AND planned = ?",
                    page.get(page.size() - 1).number(),
                    endpoint.id(),
                    planned);
            if (claimed > 0) {
                add(endpoint, page, terms, null);
            }
            return claimed > 0;
        });
    }

    /**
     * Queues what was published for those dates, as far as the vendor is licensed now, whether or not it was sent
     * before. Of a restated close only the newest version goes. Returns the number queued, by channel.
     */
    Map<String, Integer> resend(ResendRange range, String operator) {
        String vendor = Objects.requireNonNullElse(range.vendor(), "");
        InvalidValueException.require(
                range.from() == null || range.to() == null || !range.to().isBefore(range.from()),
                "to",
                "The range ends before it starts. Swap its dates.");
        Terms terms = register.fresh();
        List<Endpoint> endpoints = (range.channel() == null
                        ? terms.endpointsOf(vendor)
                        : List.of(terms.requireEndpoint(vendor, range.channel())))
                .stream()
                        .filter(endpoint -> channels.containsKey(endpoint.channel()))
                        .toList();
        if (endpoints.isEmpty()) {
            throw new Refusal(
                    409,
                    "Only these channels can be resent: " + channels.keySet() + ". Connect " + vendor + " to one.");
        }
        return QuarkusTransaction.requiringNew().call(() -> {
            Map<String, Integer> queued = new TreeMap<>();
            endpoints.forEach(endpoint -> queued.put(endpoint.channel(), resend(endpoint, range, terms)));
            acts.record(
                    operator, "delivery.resend", vendor, null, "Queued " + range.inWords() + " again: " + queued + ".");
            return queued;
        });
    }

    private int resend(Endpoint endpoint, ResendRange range, Terms terms) {
        // What is not planned yet follows by itself, in order.
        long planned = sql.number("SELECT planned FROM vendor_endpoints WHERE id = ? FOR NO KEY UPDATE", endpoint.id());
        Instant now = clock.instant();
        String[] indices = sql.list("SELECT id FROM indices", row -> row.getString(1)).stream()
                .filter(index -> range.indices() == null
                        || range.indices().isEmpty()
                        || range.indices().contains(index))
                .filter(index -> terms.grant(endpoint.vendor(), endpoint.channel(), index, now)
                        .visible())
                .toArray(String[]::new);
        List<Long> numbers = sql.list(
                """
                SELECT max(number) FROM publications
                WHERE index_id = ANY (?) AND number <= ?
                  AND date BETWEEN coalesce(?::date, '-infinity') AND coalesce(?::date, 'infinity')
                GROUP BY index_id, date, CASE WHEN kind = ANY (?) THEN 0 ELSE number END
                ORDER BY 1 LIMIT ?""",
                row -> row.getLong(1),
                indices,
                planned,
                range.from(),
                range.to(),
                QueuedChannel.CLOSES.stream().map(Enum::name).toArray(String[]::new),
                MAX_RESEND + 1);
        if (numbers.size() > MAX_RESEND) {
            throw new Refusal(
                    400,
                    "The range holds more than " + MAX_RESEND + " publications. Resend it in parts, by index or date.");
        }
        int queued = 0;
        for (int start = 0; start < numbers.size(); start += PAGE) {
            queued += add(
                    endpoint, log.numbered(numbers.subList(start, Math.min(numbers.size(), start + PAGE))), terms, now);
        }
        return queued;
    }

    private int add(Endpoint endpoint, List<Publication> publications, Terms terms, @Nullable Instant resentAt) {
        QueuedChannel channel = Objects.requireNonNull(channels.get(endpoint.channel()));
        List<Publication> licensed = publications.stream()
                .filter(publication -> channel.carries(publication.kind()))
                .filter(publication -> terms.grant(
                                endpoint.vendor(),
                                endpoint.channel(),
                                publication.index(),
                                Objects.requireNonNullElse(resentAt, publication.publishedAt()))
                        .allows(publication))
                .toList();
        queue.add(endpoint, channel, licensed, resentAt);
        return licensed.size();
    }
}
