package org.indexwerk.marketdata.collectors;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.indexwerk.formats.text.Encodings;
import org.indexwerk.formats.text.Limits;
import org.jspecify.annotations.Nullable;

/** One look at a source: which of its files are complete, and not taken yet. */
final class Look {
    /** How long a text is given to finish its last line, and the longest that files wait for each other. */
    static final Duration GRACE = Duration.ofMinutes(1);

    private final Collector collector;
    private final Plan plan;
    private final Feed feed;
    private final Sightings sightings;
    private final Originals originals;

    Look(Collector collector, Feed feed, Sightings sightings, Originals originals) {
        this.collector = collector;
        this.plan = collector.plan();
        this.feed = feed;
        this.sightings = sightings;
        this.originals = originals;
    }

    /** The complete ones, the oldest first, and no more than are held in memory at once. */
    List<Arrival> arrivals(List<Feed.File> listed, Map<String, Sighting> seen, Instant now) throws IOException {
        if (awaitsOthers(seen.values(), now)) {
            return List.of();
        }
        List<Arrival> read = new ArrayList<>();
        long room = Feed.LARGEST_BYTES;
        long endNanos = System.nanoTime() + Feed.PATIENCE.toNanos();
        for (Feed.File file : listed) {
            Sighting sighting = Objects.requireNonNull(seen.get(file.key()));
            if (sighting.isReady(now) && room > 0 && System.nanoTime() - endNanos < 0) {
                read(file, sighting, now).ifPresent(read::add);
                room -= file.bytes();
            }
        }
        if (read.isEmpty()) {
            return read;
        }
        Map<String, String> stamps = feed.list().stream().collect(Collectors.toMap(Feed.File::key, Feed.File::stamp));
        return read.stream()
                .filter(file -> file.sighting.stamp().equals(stamps.get(file.sighting.key())))
                .filter(file -> isNew(file) && isWhole(file, now))
                .toList();
    }

    /** The collector's own, or else those that lie beside the files. */
    @Nullable
    String settings() throws IOException {
        Feed.File beside = feed.settings().orElse(null);
        if (plan.settings() != null || beside == null) {
            return plan.settings();
        }
        if (beside.bytes() > Limits.YAML_BYTES) {
            throw new IOException(beside.name() + " is larger than " + Limits.text(Limits.YAML_BYTES) + ".");
        }
        return Encodings.decode(feed.read(beside));
    }

    /** A delivery of many files takes a while, and is one batch if the first wait for the last. */
    private boolean awaitsOthers(Collection<Sighting> seen, Instant now) {
        return seen.stream()
                        .anyMatch(file -> file.isWaiting()
                                && file.changedAt()
                                        .plusSeconds(plan.settleSeconds())
                                        .isAfter(now))
                && seen.stream().noneMatch(file -> file.isReady(now.minus(GRACE)));
    }

    private Optional<Arrival> read(Feed.File file, Sighting sighting, Instant now) throws IOException {
        if (file.bytes() > Feed.LARGEST_BYTES) {
            refuse(sighting, "It has more than " + Limits.text(Feed.LARGEST_BYTES) + ". Split it, or load it.", now);
            return Optional.empty();
        }
        try {
            byte[] content = feed.read(file);
            if (content.length != file.bytes()) {
                throw new IOException(file.name() + " changed while it was read.");
            }
            return Optional.of(new Arrival(sighting, content));
        } catch (AccessDeniedException e) {
            refuse(sighting, "It may not be read, or is a link that leads out of the permitted folders.", now);
            return Optional.empty();
        }
    }

    private boolean isNew(Arrival file) {
        boolean taken = originals.isTaken(collector.name, file);
        if (taken) {
            sightings.done(collector.id, file.sighting.key());
        }
        return !taken;
    }

    /** Some programs never end the last line, so only a source that used to is suspected for good. */
    private boolean isWhole(Arrival file, Instant now) {
        if (!file.stopsInALine() || plan.marker() != null || (plan.settleSeconds() == 0 && !collector.endsItsLines)) {
            return true;
        }
        Instant end = file.sighting.changedAt().plus(GRACE);
        if (now.isBefore(end)) {
            sightings.postpone(collector.id, file.sighting.key(), end);
            return false;
        }
        if (collector.endsItsLines) {
            refuse(
                    file.sighting,
                    "It stops in the middle of a line, unlike the file before it, so it seems to be cut off. Have it"
                            + " sent again. If it is whole, end it with a line break, or upload it.",
                    now);
        }
        return !collector.endsItsLines;
    }

    private void refuse(Sighting file, String problem, Instant now) {
        sightings.refuse(collector.id, file.key(), problem, now);
    }
}
