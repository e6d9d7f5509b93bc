package org.indexwerk.benchmarks.live;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.testing.RunningPlatform;

/** A platform with a live book on it, a feed and a subscriber. */
final class Trial implements AutoCloseable {

    private final RunningPlatform platform;
    private final LiveBook book;
    private final Feed feed;
    private final Listener listener;

    record Outcome(double ticksASecond, Listener.Delays delays) {}

    Trial(RunningPlatform platform, LiveBook book) throws IOException {
        this.platform = platform;
        this.book = book;
        for (int part = 0; part < book.parts(); part++) {
            platform.command("load", book.writeTo(platform.newFolder(), part), "--public", "--holdings")
                    .orThrow();
        }
        feed = new Feed(platform);
        listener = new Listener(platform, "");
    }

    /** Only the levels of instants at which ticks were flowing count. */
    Outcome run(double ticksASecond, int seconds) {
        long before = Instant.now().getEpochSecond();
        double accepted = feed.run(ticksASecond, seconds);
        return new Outcome(accepted, listener.delays(before + 2, before + seconds, book.indices()));
    }

    /** The size of publication's whole database, with its indexes and its free space. */
    long publishedBytes() throws SQLException {
        try (Connection database = Platforms.connect(platform, "publication");
                Statement query = database.createStatement();
                ResultSet size = query.executeQuery("SELECT pg_database_size(current_database())")) {
            size.next();
            return size.getLong(1);
        }
    }

    @Override
    public void close() {
        listener.close();
    }
}
