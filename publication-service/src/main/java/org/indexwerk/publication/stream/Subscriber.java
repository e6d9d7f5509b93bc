package org.indexwerk.publication.stream;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.indexwerk.publication.live.LiveLevels;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One open stream. It has one message on its way at a time, and takes a thread only while it prepares the next. */
final class Subscriber {
    private static final Logger LOG = Logger.getLogger(Subscriber.class);
    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long GIVE_UP_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final Line line;
    private final LevelQueue levels;
    private final LogCursor cursor;
    private final Subscribers.Sources sources;
    private final Executor threads;
    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile boolean woken;
    private volatile boolean failed;
    private volatile long sentNanos = System.nanoTime();

    // Touched only by the one who set "busy".
    private final Deque<Message> outgoing = new ArrayDeque<>();
    private LiveLevels.@Nullable FeedStatus toldFeed;
    private long toldNanos;

    Subscriber(Line line, Interest interest, long after, Subscribers.Sources sources, Executor threads) {
        this.line = line;
        this.levels = new LevelQueue(interest, sources);
        this.cursor = new LogCursor(interest, sources, after);
        this.sources = sources;
        this.threads = threads;
    }

    LevelQueue levels() {
        return levels;
    }

    /**
     * Sends the first event on the request's own thread. From another, it would race with the reply's head, which
     * Quarkus writes once the resource returns, and the loser would end the stream.
     */
    void greet() {
        busy.set(true);
        tellOfFeed(sources.clock().instant());
        sendNext();
    }

    void wake() {
        woken = true;
        if (busy.compareAndSet(false, true)) {
            threads.execute(this::sendNext);
        }
    }

    boolean isGone() {
        return failed || line.sink().isClosed() || System.nanoTime() - sentNanos > GIVE_UP_NANOS;
    }

    void close() {
        failed = true;
        line.sink().close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback handles both outcomes.
    private void sendNext() {
        try {
            if (outgoing.isEmpty()) {
                woken = false;
                refill();
            }
            if (isGone()) {
                return;
            }
            Message next = outgoing.poll();
            if (next == null) {
                boolean behind = cursor.isBehind();
                busy.set(false);
                if (woken || behind) {
                    wake();
                }
                return;
            }
            line.send(next).whenComplete((done, failure) -> {
                if (failure == null) {
                    sentNanos = System.nanoTime();
                    threads.execute(this::sendNext);
                } else {
                    failed = true;
                }
            });
        } catch (RuntimeException e) {
            failed = true;
            LOG.warnf("A stream ends, and its subscriber can resume: %s", e);
        }
    }

    private void refill() {
        Instant now = sources.clock().instant();
        tellOfFeed(now);
        outgoing.addAll(Message.of(levels.take(now), sources.live()::isStale, cursor.resumeFrom()));
        outgoing.addAll(cursor.take(now));
    }

    private void tellOfFeed(Instant now) {
        LiveLevels.FeedStatus feed = sources.live().feedStatus();
        if (!feed.equals(toldFeed) || System.nanoTime() - toldNanos >= HEARTBEAT_NANOS) {
            toldFeed = feed;
            toldNanos = System.nanoTime();
            outgoing.add(Message.of(feed, now, cursor.resumeFrom()));
        }
    }
}
