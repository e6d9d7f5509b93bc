package org.indexwerk.contracts.results;

import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.results.Results.Feed;
import org.indexwerk.engine.facts.Instrument;
import org.jspecify.annotations.Nullable;

/**
 * {@link Results} as bytes, in {@link PackedNumbers}: the format's version, the length of a JSON message with all but
 * the intraday levels, that message, the count of levels, and the levels. Each is the count of characters that its id
 * shares with the one before, the length and UTF-8 of the rest, the change in time in seconds, and the level.
 */
public final class ResultsCodec {
    private static final int VERSION = 1;

    record Head(
            long batch,
            List<IndexUpdate> indices,
            List<Instrument> instruments,
            @Nullable Feed feed,
            boolean continued,
            @Nullable List<Staleness> staleness) {
        Head {
            indices = List.copyOf(indices);
            instruments = List.copyOf(instruments);
        }
    }

    private ResultsCodec() {}

    public static byte[] encode(Results results) {
        PackedNumbers.Writer out = new PackedNumbers.Writer();
        byte[] head = Messages.encode(new Head(
                results.batch(),
                results.indices(),
                results.instruments(),
                results.feed(),
                results.continued(),
                results.staleness().isEmpty() ? null : results.staleness()));
        out.number(VERSION);
        out.number(head.length);
        out.bytes(head);
        IntradayLevels levels = results.intraday();
        out.number(levels.size());
        String lastId = "";
        long lastSecond = 0;
        for (int row = 0; row < levels.size(); row++) {
            String id = levels.id(row);
            int shared = sharedLength(lastId, id);
            byte[] rest = id.substring(shared).getBytes(StandardCharsets.UTF_8);
            out.number(shared);
            out.number(rest.length);
            out.bytes(rest);
            out.number(levels.epochSecond(row) - lastSecond);
            out.level(levels.level(row), levels.decimals(row));
            lastId = id;
            lastSecond = levels.epochSecond(row);
        }
        return out.toBytes();
    }

    /** Throws {@link IllegalArgumentException} if the bytes are cut short, garbled or of an unknown version. */
    public static Results decode(byte[] bytes) {
        try {
            PackedNumbers.Reader in = new PackedNumbers.Reader(bytes);
            long version = in.number();
            if (version != VERSION) {
                throw new IllegalArgumentException("These results are in format " + version + ", and only " + VERSION
                        + " is known. Upgrade this service.");
            }
            Head head = Messages.decode(in.bytes(in.number()), Head.class);
            return new Results(
                    head.batch(),
                    head.indices(),
                    head.instruments(),
                    levels(in),
                    head.feed(),
                    head.continued(),
                    Objects.requireNonNullElse(head.staleness(), List.of()));
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("These results are cut short or garbled.", e);
        }
    }

    private static IntradayLevels levels(PackedNumbers.Reader in) {
        IntradayLevels.Builder levels = new IntradayLevels.Builder();
        String id = "";
        long second = 0;
        for (long left = in.number(); left > 0; left--) {
            id = id.substring(0, (int) in.number());
            long restLength = in.number();
            if (restLength != 0) {
                id = id.concat(new String(in.bytes(restLength), StandardCharsets.UTF_8));
            }
            second += in.number();
            double level = in.level();
            levels.add(id, in.decimals(), second, level);
        }
        return levels.build();
    }

    /** Stops before a surrogate, since half a pair has no UTF-8. */
    private static int sharedLength(String one, String other) {
        int limit = Math.min(one.length(), other.length());
        int shared = 0;
        while (shared < limit
                && one.charAt(shared) == other.charAt(shared)
                && !Character.isSurrogate(one.charAt(shared))) {
            shared++;
        }
        return shared;
    }
}
