package org.indexwerk.publication.live;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.log.Listeners;
import org.jspecify.annotations.Nullable;

/** The intraday levels as they are published, on every replica. */
@ApplicationScoped
public class LiveLevels {
    private final Map<String, IntradayLevel> newest = new ConcurrentHashMap<>();
    private final Listeners<List<IntradayLevel>> listeners = new Listeners<>();
    private final StaleSpans staleSpans;
    private volatile FeedStatus status = new FeedStatus(Results.Feed.NONE, null);

    /** The live feed's state, and when it came into it. */
    public record FeedStatus(Results.Feed state, @Nullable Instant since) {}

    LiveLevels(StaleSpans staleSpans) {
        this.staleSpans = staleSpans;
    }

    /** Whether the level was calculated while the index's members were silent in their trading hours. */
    public boolean isStale(IntradayLevel level) {
        return staleSpans.covers(level.index(), level.epochSecond());
    }

    /** The listener is called on one thread and must not block. For each index, time only moves forward. */
    public AutoCloseable subscribe(Consumer<List<IntradayLevel>> listener) {
        return listeners.add(listener);
    }

    public Optional<IntradayLevel> newest(String index) {
        return Optional.ofNullable(newest.get(index));
    }

    public Results.Feed feed() {
        return status.state();
    }

    public FeedStatus feedStatus() {
        return status;
    }

    void feedStatus(FeedStatus now) {
        status = now;
    }

    void publish(Collection<IntradayLevel> levels) {
        List<IntradayLevel> later = new ArrayList<>(levels.size());
        for (IntradayLevel level : levels) {
            IntradayLevel last = newest.get(level.index());
            if (last == null || level.epochSecond() > last.epochSecond()) {
                newest.put(level.index(), level);
                later.add(level);
            }
        }
        if (!later.isEmpty()) {
            listeners.tell(Collections.unmodifiableList(later));
        }
    }
}
