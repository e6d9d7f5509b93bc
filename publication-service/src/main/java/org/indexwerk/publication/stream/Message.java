package org.indexwerk.publication.stream;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.indexwerk.publication.live.LiveLevels;
import org.indexwerk.publication.storage.StoredJson;
import org.jspecify.annotations.Nullable;

/** One Server-Sent Event. A subscriber that resumes from its {@code id} misses nothing of the log. */
record Message(String name, long id, String json) {
    private static final int LEVELS_A_MESSAGE = 1000;

    record FeedNews(String state, @Nullable Instant since, Instant time) {}

    static Message of(Publication publication, long id) {
        return new Message(publication.kind().label(), id, StoredJson.write(publication));
    }

    static Message of(LiveLevels.FeedStatus feed, Instant now, long id) {
        String state = feed.state().name().toLowerCase(Locale.ROOT);
        return new Message(
                "feed", id, StoredJson.write(new FeedNews(state, feed.since(), now.truncatedTo(ChronoUnit.MILLIS))));
    }

    /** Written by hand, since tens of thousands pass each second and nearly all share their time. */
    static List<Message> of(List<IntradayLevel> levels, Predicate<IntradayLevel> isStale, long id) {
        List<Message> messages = new ArrayList<>();
        long second = Long.MIN_VALUE;
        String time = "";
        for (int start = 0; start < levels.size(); start += LEVELS_A_MESSAGE) {
            List<IntradayLevel> part = levels.subList(start, Math.min(levels.size(), start + LEVELS_A_MESSAGE));
            StringBuilder json = new StringBuilder(part.size() * 72);
            for (IntradayLevel level : part) {
                if (level.epochSecond() != second) {
                    second = level.epochSecond();
                    time = level.time().toString();
                }
                json.append(json.isEmpty() ? '[' : ',').append("{\"index\":\"");
                JsonStringEncoder.getInstance().quoteAsString(level.index(), json);
                json.append("\",\"time\":\"")
                        .append(time)
                        .append("\",\"level\":")
                        .append(level.text())
                        .append(isStale.test(level) ? ",\"stale\":true}" : "}");
            }
            messages.add(new Message("levels", id, json.append(']').toString()));
        }
        return messages;
    }
}
