package org.indexwerk.publication.vendors;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.access.Visibility;
import org.indexwerk.publication.indices.HeldIndices;
import org.jspecify.annotations.Nullable;

/** Keeps this replica's copy of the {@link Terms} up to date, and makes changes to them. */
@ApplicationScoped
public class Register {
    /** Raised by each change. */
    public static final String SIGNAL = "vendor-register";

    private static final Duration POLL = Duration.ofSeconds(2);

    /** A copy that could not be checked for this long might miss a revocation, so it is not used. */
    private static final Duration MAX_AGE = Duration.ofSeconds(30);

    private final Sql sql;
    private final Signals signals;
    private final HeldIndices held;
    private volatile @Nullable Terms terms;
    private volatile long checkedNanos;

    Register(Sql sql, Signals signals, HeldIndices held) {
        this.sql = sql;
        this.signals = signals;
        this.held = held;
    }

    void start(@Observes StartupEvent startup, Workers workers) {
        fresh();
        workers.start("vendor-register", signals.watch(SIGNAL), POLL, () -> {
            fresh();
            return false;
        });
    }

    /** From memory. Another replica's change arrives within moments. */
    public Terms current() {
        Terms known = terms;
        if (known == null) {
            return fresh();
        }
        if (System.nanoTime() - checkedNanos > MAX_AGE.toNanos()) {
            throw new Refusal(503, "Licences cannot be checked while the database is away. Try again later.");
        }
        return known;
    }

    /** Includes every change committed so far, at the cost of a small query. */
    public Terms fresh() {
        long startedNanos = System.nanoTime();
        long version = version();
        Terms known = terms;
        Terms found = known != null && known.version() >= version ? known : adopt(load());
        checkedNanos = startedNanos;
        return found;
    }

    /** Runs one change at a time across all replicas, in a transaction. It is given the terms that it changes. */
    <T> T change(Function<Terms, T> change) {
        T result = QuarkusTransaction.requiringNew().call(() -> {
            sql.number("SELECT version FROM vendor_register FOR UPDATE");
            Terms before = fresh();
            T made = Entities.call(() -> change.apply(before));
            sql.update("UPDATE vendor_register SET version = version + 1");
            signals.raise(SIGNAL);
            return made;
        });
        fresh();
        return result;
    }

    private synchronized Terms adopt(Terms loaded) {
        Terms known = terms;
        if (known != null && known.version() >= loaded.version()) {
            return known;
        }
        terms = loaded;
        return loaded;
    }

    private long version() {
        return sql.number("SELECT version FROM vendor_register");
    }

    /** Reads again if a change came in between, so that the parts belong together. */
    private Terms load() {
        while (true) {
            long version = version();
            Terms loaded = Entities.call(() -> new Terms(version, visibilities(), held::of, licences(), endpoints()));
            if (version == version()) {
                return loaded;
            }
        }
    }

    /** Should an id be in both tables, it is private. */
    private Map<String, Visibility> visibilities() {
        Map<String, Visibility> chosen = new HashMap<>();
        sql.list(
                        "SELECT index_id, holdings FROM public_indices",
                        row -> Map.entry(row.getString(1), row.getBoolean(2) ? Visibility.HOLDINGS : Visibility.LEVELS))
                .forEach(index -> chosen.put(index.getKey(), index.getValue()));
        sql.list("SELECT index_id FROM private_indices", row -> row.getString(1))
                .forEach(index -> chosen.put(index, Visibility.PRIVATE));
        return Map.copyOf(chosen);
    }

    private static SortedMap<String, SortedMap<Long, Licence>> licences() {
        SortedMap<String, SortedMap<Long, Licence>> byVendor = new TreeMap<>();
        for (StoredVendor vendor : detached(StoredVendor.<StoredVendor>listAll())) {
            byVendor.put(vendor.name, new TreeMap<>());
        }
        for (StoredLicence row : detached(StoredLicence.<StoredLicence>listAll())) {
            byVendor.computeIfAbsent(row.vendor, name -> new TreeMap<>()).put(row.id, row.toLicence());
        }
        return byVendor;
    }

    private static List<Endpoint> endpoints() {
        Map<Long, List<Endpoint.Credential>> credentials =
                detached(StoredCredential.<StoredCredential>listAll(Sort.descending("id"))).stream()
                        .collect(Collectors.groupingBy(
                                row -> row.endpointId,
                                Collectors.mapping(StoredCredential::toCredential, Collectors.toUnmodifiableList())));
        return detached(StoredEndpoint.<StoredEndpoint>listAll()).stream()
                .map(row -> row.toEndpoint(credentials.getOrDefault(row.id, List.of())))
                .toList();
    }

    /** Makes Hibernate forget the rows, so that a second read in the same transaction sees what has changed since. */
    private static <T> List<T> detached(List<T> rows) {
        rows.forEach(Panache.getEntityManager()::detach);
        return rows;
    }
}
