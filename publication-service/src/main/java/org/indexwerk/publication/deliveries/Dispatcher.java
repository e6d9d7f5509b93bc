package org.indexwerk.publication.deliveries;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.outbound.Daemons;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Register;
import org.indexwerk.publication.vendors.Terms;
import org.indexwerk.publication.vendors.Vault;

/** Starts a {@link Courier} for each pushed endpoint that has work and no replica serving it. */
@ApplicationScoped
class Dispatcher {
    private final Sql sql;
    private final Leases leases;
    private final Courier.Services services;
    private final Map<String, PushChannel> channels = new HashMap<>();

    Dispatcher(
            Sql sql,
            Leases leases,
            Register register,
            Vault vault,
            DeliveryQueue queue,
            Clock clock,
            Instance<PushChannel> channels) {
        this.sql = sql;
        this.leases = leases;
        services = new Courier.Services(
                register, vault, queue, clock, Executors.newCachedThreadPool(Daemons.named("courier")));
        channels.forEach(channel -> this.channels.put(channel.name(), channel));
    }

    void start(@Observes StartupEvent startup, Workers workers, Signals signals) {
        workers.start(
                "delivery-dispatcher",
                signals.watch(DeliveryQueue.SIGNAL, Register.SIGNAL),
                Courier.LINGER.dividedBy(2),
                this::dispatch);
    }

    void stop(@Observes ShutdownEvent shutdown) {
        services.threads().shutdownNow();
    }

    private boolean dispatch() {
        List<Long> waiting = sql.list(
                """
                SELECT id FROM vendor_endpoints e, (SELECT now() + ? * interval '1 ms' AS soon) horizon
                WHERE channel = ANY (?) AND NOT paused AND due_at <= soon
                  AND EXISTS (SELECT FROM delivery_lanes l WHERE endpoint_id = e.id AND settled < newest AND l.due_at <= soon)
                  AND NOT EXISTS (SELECT FROM endpoint_leases WHERE endpoint_id = e.id AND expires_at >= now())""",
                row -> row.getLong(1),
                Courier.LINGER.toMillis(),
                channels.keySet().toArray(String[]::new));
        if (!waiting.isEmpty()) {
            Terms terms = services.register().fresh();
            waiting.forEach(id -> terms.endpoint(id).ifPresent(this::start));
        }
        return false;
    }

    private void start(Endpoint endpoint) {
        PushChannel channel = Objects.requireNonNull(channels.get(endpoint.channel()));
        leases.acquire(endpoint)
                .ifPresent(lease -> services.threads().execute(new Courier(services, channel, endpoint, lease)));
    }
}
