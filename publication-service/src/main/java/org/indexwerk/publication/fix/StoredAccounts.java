package org.indexwerk.publication.fix;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.security.Tokens;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.deliveries.Delivery;
import org.indexwerk.publication.deliveries.DeliveryQueue;
import org.indexwerk.publication.deliveries.Leases;
import org.indexwerk.publication.deliveries.Outcome;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Register;
import org.indexwerk.publication.vendors.Terms;

/** Keeps all of a FIX session that must last in the database, so that a vendor may log on to any replica. */
@ApplicationScoped
class StoredAccounts implements Account.Directory {
    private static final int BULLETINS_A_PARCEL = 500;
    private static final int LEASE_ATTEMPTS = 10;
    private static final Duration LEASE_PAUSE = Duration.ofMillis(100);

    private final Sql sql;
    private final Register register;
    private final Leases leases;
    private final DeliveryQueue queue;
    private final PublishedMarket market;
    private final Clock clock;

    StoredAccounts(
            Sql sql, Register register, Leases leases, DeliveryQueue queue, PublishedMarket market, Clock clock) {
        this.sql = sql;
        this.register = register;
        this.leases = leases;
        this.queue = queue;
        this.market = market;
        this.clock = clock;
    }

    @Override
    public Account logOn(String vendor, String password) throws Account.Refused {
        String hash = Tokens.hash(password);
        // The name is the peer's text, so it is logged only if it is a vendor's.
        Endpoint endpoint = register.fresh()
                .endpoint(vendor, FixChannel.NAME)
                .orElseThrow(() -> new Account.Refused("No FIX vendor has that SenderCompID.", false));
        if (!endpoint.accepts(hash, clock.instant())) {
            throw new Account.Refused("The password of " + vendor + " is wrong or revoked.", false);
        }
        // A vendor that reconnects at once may be a moment ahead of its old session's end.
        for (int attempt = 0; attempt < LEASE_ATTEMPTS; attempt++) {
            Optional<Leases.Lease> lease = leases.acquire(endpoint);
            if (lease.isPresent()) {
                return new Stored(endpoint, hash, lease.get());
            }
            LockSupport.parkNanos(LEASE_PAUSE.toNanos());
        }
        throw new Account.Refused(vendor + " is already logged on.", true);
    }

    private final class Stored implements Account {
        private final Endpoint endpoint;
        private final String passwordHash;
        private final Leases.Lease lease;

        Stored(Endpoint endpoint, String passwordHash, Leases.Lease lease) {
            this.endpoint = endpoint;
            this.passwordHash = passwordHash;
            this.lease = lease;
        }

        @Override
        public Optional<String> objection() {
            if (!lease.isHeld()) {
                return Optional.of("The session's state cannot be kept just now. Log on again.");
            }
            boolean valid = register.current()
                    .endpoint(endpoint.vendor(), FixChannel.NAME)
                    .filter(now -> now.accepts(passwordHash, clock.instant()))
                    .isPresent();
            return valid ? Optional.empty() : Optional.of("The password is no longer valid.");
        }

        /** Both parts only grow, so their sum changes whenever one does. */
        @Override
        public long termsVersion() {
            return register.current().version()
                    + LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC).toEpochDay();
        }

        @Override
        public Grant grant(String index) {
            return register.current().grant(endpoint.vendor(), FixChannel.NAME, index, clock.instant());
        }

        @Override
        public boolean isPrivate(String index) {
            return register.current().isPrivate(index);
        }

        @Override
        public SequenceNumbers sequenceNumbers() {
            return sql.first(
                            "SELECT next_inbound, next_outbound FROM fix_sessions WHERE endpoint_id = ?",
                            row -> new SequenceNumbers(row.getLong(1), row.getLong(2)),
                            endpoint.id())
                    .orElse(new SequenceNumbers(1, 1));
        }

        /** Fenced by the lease, so a replica that wakes from a freeze cannot undo its successor's numbers. */
        @Override
        public void store(SequenceNumbers numbers) {
            sql.update("""
                    INSERT INTO fix_sessions SELECT endpoint_id, ?, ? FROM endpoint_leases WHERE holder = ?
                    ON CONFLICT (endpoint_id) DO UPDATE SET next_inbound = excluded.next_inbound, next_outbound = excluded.next_outbound""", numbers.inbound(), numbers.outbound(), lease.holder());
        }

        @Override
        public Optional<Parcel> nextParcel(Set<String> indices) {
            List<Delivery> due = queue.due(
                    endpoint,
                    Stream.concat(Stream.of(FixChannel.NEWS_LANE), indices.stream())
                            .toList(),
                    BULLETINS_A_PARCEL);
            if (due.isEmpty()) {
                return Optional.empty();
            }
            Terms terms = register.fresh();
            Map<Delivery, Outcome> outcomes = new LinkedHashMap<>();
            List<Delivery> sent = new ArrayList<>();
            Map<String, Runnable> holds = new HashMap<>();
            for (Delivery delivery : due) {
                Grant grant = delivery.grant(terms, endpoint);
                Duration embargo = delivery.embargo(grant, clock.instant());
                if (holds.containsKey(delivery.lane())) {
                    continue;
                }
                if (!embargo.isZero()) {
                    holds.put(delivery.lane(), () -> queue.hold(endpoint, delivery, embargo));
                } else if (grant.allows(delivery.publication())) {
                    sent.add(delivery);
                    outcomes.put(delivery, Outcome.of(Outcome.Kind.DELIVERED, "Confirmed by a Heartbeat."));
                } else {
                    outcomes.put(delivery, Outcome.withheld());
                }
            }
            Runnable settle = () -> {
                queue.settle(endpoint, outcomes);
                holds.values().forEach(Runnable::run);
            };
            if (sent.isEmpty()) {
                settle.run();
                return Optional.empty();
            }
            int failures = sent.stream().mapToInt(Delivery::failures).min().orElse(0) + 1;
            return Optional.of(new Parcel(
                    sent.stream()
                            .map(delivery -> market.bulletin(
                                    delivery.grant(terms, endpoint).shown(delivery.publication())))
                            .toList(),
                    sent.stream().anyMatch(delivery -> delivery.attempts() > 0 || delivery.resend()),
                    settle,
                    why -> queue.fail(endpoint, sent, Outcome.of(Outcome.Kind.REFUSED, why), failures)));
        }

        @Override
        public void close() {
            lease.close();
        }
    }
}
