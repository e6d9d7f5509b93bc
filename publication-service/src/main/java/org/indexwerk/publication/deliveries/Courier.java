package org.indexwerk.publication.deliveries;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Register;
import org.indexwerk.publication.vendors.Terms;
import org.indexwerk.publication.vendors.Vault;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Works off one endpoint's deliveries on threads of its own, so that a slow vendor delays no other. */
final class Courier implements Runnable {
    /** A courier stays for work that is due this soon. */
    static final Duration LINGER = Duration.ofSeconds(2);

    private static final Logger LOG = Logger.getLogger(Courier.class);
    private static final int LANES_A_ROUND = 256;
    private static final long NAP_MILLIS = 200;

    /** After this long a lane's progress is recorded and others get their turn. A crash repeats at most this much. */
    private static final Duration LANE_TURN = Duration.ofSeconds(1);

    private final Services services;
    private final PushChannel channel;
    private final Endpoint endpoint;
    private final Leases.Lease lease;
    private final AtomicReference<Outcome> outage = new AtomicReference<>();
    private final AtomicBoolean answered = new AtomicBoolean();
    private PushChannel.@Nullable Link link;

    record Services(Register register, Vault vault, DeliveryQueue queue, Clock clock, ExecutorService threads) {}

    Courier(Services services, PushChannel channel, Endpoint endpoint, Leases.Lease lease) {
        this.services = services;
        this.channel = channel;
        this.endpoint = endpoint;
        this.lease = lease;
    }

    @Override
    public void run() {
        try (lease) {
            while (current(services.register().current()).isPresent()) {
                Optional<DeliveryQueue.Turn> turn = services.queue()
                        .nextTurn(endpoint)
                        .filter(next -> next.after().compareTo(LINGER) <= 0);
                if (turn.isEmpty()) {
                    break;
                } else if (turn.get().after().isZero()) {
                    round(turn.get().failures());
                } else {
                    Thread.sleep(Math.min(NAP_MILLIS, turn.get().after().toMillis()));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | RuntimeException e) {
            if (!services.threads().isShutdown()) {
                LOG.errorf(
                        e,
                        "Delivering to %s by %s broke off, and will start again.",
                        endpoint.vendor(),
                        endpoint.channel());
            }
        } finally {
            closeLink();
        }
    }

    /** The endpoint with its newest credentials, while it is still ours and still where the link leads. */
    private Optional<Endpoint> current(Terms terms) {
        return terms.endpoint(endpoint.vendor(), endpoint.channel())
                .filter(now -> lease.isHeld()
                        && now.id() == endpoint.id()
                        && Objects.equals(now.sealedSettings(), endpoint.sealedSettings()));
    }

    /** An endpoint that has been unavailable is probed with one lane, not with all of them. */
    private void round(int failures) throws InterruptedException, ExecutionException {
        Queue<String> lanes =
                new ConcurrentLinkedQueue<>(services.queue().dueLanes(endpoint, failures == 0 ? LANES_A_ROUND : 1));
        outage.set(null);
        answered.set(false);
        Callable<Boolean> worker = () -> {
            for (String lane = lanes.poll(); lane != null && outage.get() == null; lane = lanes.poll()) {
                serve(lane);
            }
            return true;
        };
        for (Future<Boolean> done : services.threads()
                .invokeAll(Collections.nCopies(Math.min(lanes.size(), channel.parallelLanes()), worker))) {
            done.get();
        }
        Outcome trouble = outage.get();
        if (trouble != null) {
            services.queue().backOff(endpoint, answered.get() ? 1 : failures + 1, trouble.retryAfter());
        } else if (failures > 0 && answered.get()) {
            services.queue().backOff(endpoint, 0, Duration.ZERO);
        }
    }

    private void serve(String lane) throws InterruptedException {
        List<Delivery> batch = services.queue().due(endpoint, List.of(lane), channel.batchSize());
        // Another replica may have planned these by a licence that our copy lacks.
        services.register().fresh();
        long deadlineNanos = System.nanoTime() + LANE_TURN.toNanos();
        Map<Delivery, Outcome> settled = new LinkedHashMap<>();
        Runnable setback = () -> {};
        while (settled.size() < batch.size()
                && outage.get() == null
                && (settled.isEmpty() || System.nanoTime() - deadlineNanos < 0)) {
            Terms terms = services.register().current();
            Optional<Endpoint> now = current(terms);
            if (now.isEmpty()) {
                break;
            }
            List<Delivery> parcel = firstParcel(batch.subList(settled.size(), batch.size()));
            Delivery first = parcel.get(0);
            Grant grant = first.grant(terms, endpoint);
            Duration embargo = first.embargo(grant, services.clock().instant());
            if (!embargo.isZero()) {
                setback = () -> services.queue().hold(endpoint, first, embargo);
                break;
            }
            Outcome outcome = grant.allows(first.publication()) ? send(parcel, grant, now.get()) : Outcome.withheld();
            if (!outcome.settles()) {
                // Its lane has no failures left once something before it has gone through.
                int failures = settled.isEmpty() ? first.failures() + 1 : 1;
                setback = () -> fail(parcel, outcome, failures);
                break;
            }
            parcel.forEach(delivery -> settled.put(delivery, outcome));
        }
        services.queue().settle(endpoint, settled);
        setback.run();
    }

    private List<Delivery> firstParcel(List<Delivery> waiting) {
        Delivery first = waiting.get(0);
        int size = 1;
        while (size < waiting.size()
                && first.queuedAt().equals(waiting.get(size).queuedAt())
                && channel.belongTogether(first.publication(), waiting.get(size).publication())) {
            size++;
        }
        return waiting.subList(0, size);
    }

    private Outcome send(List<Delivery> parcel, Grant grant, Endpoint now) throws InterruptedException {
        Outcome outcome;
        try {
            List<String> secrets = services.vault().secrets(now);
            outcome = secrets.isEmpty()
                    ? Outcome.of(
                            Outcome.Kind.UNAVAILABLE,
                            "The credential is revoked. Issue one with 'indexwerk vendor rotate'.")
                    : link().send(
                                    parcel.stream()
                                            .map(Delivery::publication)
                                            .map(grant::shown)
                                            .toList(),
                                    grant,
                                    secrets);
        } catch (RuntimeException e) {
            outcome = Outcome.unavailable(e);
        }
        switch (outcome.kind()) {
            case UNAVAILABLE, GONE -> outage.set(outcome);
            default -> answered.set(true);
        }
        return outcome;
    }

    private void fail(List<Delivery> parcel, Outcome outcome, int failures) {
        services.queue().fail(endpoint, parcel, outcome, failures);
        if (Integer.bitCount(failures) == 1) {
            LOG.warnf(
                    "Attempt %d of delivery %d to %s by %s failed: %s",
                    failures, parcel.get(0).id(), endpoint.vendor(), endpoint.channel(), outcome.detail());
        }
    }

    private synchronized PushChannel.Link link() {
        if (link == null) {
            link = channel.open(endpoint);
        }
        return link;
    }

    private synchronized void closeLink() {
        if (link != null) {
            link.close();
        }
    }
}
