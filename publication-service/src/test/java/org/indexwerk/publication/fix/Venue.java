package org.indexwerk.publication.fix;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.indexwerk.publication.access.Grant;

/** An acceptor on loopback, with the service around it held in memory. Any vendor may log on with {@link #PASSWORD}. */
final class Venue implements Market, Account.Directory, AutoCloseable {
    static final String PASSWORD = "open sesame";

    final List<Listing> listings = new CopyOnWriteArrayList<>(List.of(
            new Listing("SILVER", "Silver", "DE000SLA1AG8", "USD"), new Listing("PAY", "Payments", null, "EUR")));
    final Map<String, Bulletin.Close> closes = new ConcurrentHashMap<>();
    final AtomicInteger garbled = new AtomicInteger();
    final FixAcceptor acceptor;
    volatile boolean silent;

    private final Map<String, IndexValue> newest = new ConcurrentHashMap<>();
    private final Map<String, Grant> grants = new ConcurrentHashMap<>();
    private final Map<String, Account.SequenceNumbers> numbers = new ConcurrentHashMap<>();
    private final Map<String, Semaphore> seats = new ConcurrentHashMap<>();
    private final AtomicLong termsVersion = new AtomicLong();

    Venue(FixAcceptor.Transport transport, Duration patience) throws IOException {
        acceptor = new FixAcceptor(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new FixAcceptor.Setup("INDEXWERK", transport, this, this, patience, garbled::incrementAndGet));
    }

    static Venue plain() throws IOException {
        return new Venue(FixAcceptor.Transport.PLAIN, Duration.ofMinutes(2));
    }

    int port() {
        return acceptor.port();
    }

    void grant(String index, Grant grant) {
        grants.put(index, grant);
        termsVersion.incrementAndGet();
    }

    void publish(List<IndexValue> values) {
        values.forEach(value -> newest.put(value.index(), value));
        acceptor.publish(values);
    }

    void publish(String index, String time, String level) {
        publish(List.of(IndexValue.of(index, Instant.parse(time).getEpochSecond(), level)));
    }

    /** What a session would find if the service were killed now. */
    Account.SequenceNumbers stored(String vendor) {
        return numbers.get(vendor);
    }

    @Override
    public List<Listing> listings() {
        return listings;
    }

    @Override
    public Instant now() {
        return Instant.now();
    }

    @Override
    public Optional<Bulletin.Close> lastClose(String index, Grant grant) {
        return Optional.ofNullable(closes.get(index));
    }

    @Override
    public Optional<IndexValue> newest(String index) {
        return Optional.ofNullable(newest.get(index));
    }

    @Override
    public List<IndexValue> newestAt(Collection<String> indices, Instant time) {
        return List.of();
    }

    @Override
    public boolean isFeedSilent() {
        return silent;
    }

    @Override
    public Account logOn(String vendor, String password) throws Account.Refused {
        if (!password.equals(PASSWORD)) {
            throw new Account.Refused("Wrong password.", false);
        }
        seats.computeIfAbsent(vendor, name -> new Semaphore(1)).acquireUninterruptibly();
        return new Held(vendor);
    }

    @Override
    public void close() throws IOException {
        acceptor.close();
    }

    private final class Held implements Account {
        private final String vendor;

        Held(String vendor) {
            this.vendor = vendor;
        }

        @Override
        public Optional<String> objection() {
            return Optional.empty();
        }

        @Override
        public long termsVersion() {
            return termsVersion.get();
        }

        @Override
        public Grant grant(String index) {
            return grants.getOrDefault(index, Grant.FULL);
        }

        @Override
        public boolean isPrivate(String index) {
            return index.startsWith("SECRET");
        }

        @Override
        public SequenceNumbers sequenceNumbers() {
            return numbers.getOrDefault(vendor, new SequenceNumbers(1, 1));
        }

        @Override
        public void store(SequenceNumbers next) {
            numbers.put(vendor, next);
        }

        @Override
        public Optional<Parcel> nextParcel(Set<String> indices) {
            return Optional.empty();
        }

        @Override
        public void close() {
            seats.get(vendor).release();
        }
    }
}
