package org.indexwerk.publication.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.publication.announcements.Notices;
import org.indexwerk.publication.closes.CloseWriter;
import org.indexwerk.publication.compositions.Compositions;
import org.indexwerk.publication.events.Events;
import org.indexwerk.publication.export.IndexBatches;
import org.indexwerk.publication.indices.HeldIndices;
import org.indexwerk.publication.indices.IndexTable;
import org.indexwerk.publication.log.PublicationLog;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;
import org.jspecify.annotations.Nullable;

/** Writes index updates with a few statements for all of them, and enters what is new in the log. */
@Startup // An alert on a rise needs the metrics to be there beforehand.
@ApplicationScoped
class UpdateWriter {
    private final IndexTable indices;
    private final HeldIndices held;
    private final IndexBatches batches;
    private final CloseWriter closes;
    private final Compositions compositions;
    private final Events events;
    private final Notices notices;
    private final PublicationLog log;
    private final Rejections rejections;
    private final List<AppliedUpdates> listeners;
    private final Counter publishedCloses;

    UpdateWriter(
            IndexTable indices,
            HeldIndices held,
            IndexBatches batches,
            CloseWriter closes,
            Compositions compositions,
            Events events,
            Notices notices,
            PublicationLog log,
            Rejections rejections,
            @All List<AppliedUpdates> listeners,
            MeterRegistry metrics) {
        this.indices = indices;
        this.held = held;
        this.batches = batches;
        this.closes = closes;
        this.compositions = compositions;
        this.events = events;
        this.notices = notices;
        this.log = log;
        this.rejections = rejections;
        this.listeners = listeners;
        this.publishedCloses = metrics.counter("indexwerk.publication.closes");
    }

    /** Where an index comes a second time, all before it is written first, so that its updates keep their order. */
    void apply(List<IndexUpdate> updates, long entry, long batch, Instant now) {
        Map<String, IndexUpdate> round = new LinkedHashMap<>();
        for (IndexUpdate update : updates) {
            String id = Columns.storable(update.id());
            if (round.containsKey(id)) {
                write(round, entry, batch, now);
                round.clear();
            }
            round.put(id, update);
        }
        if (!round.isEmpty()) {
            write(round, entry, batch, now);
        }
    }

    private void write(Map<String, IndexUpdate> round, long entry, long batch, Instant now) {
        List<Keyed<IndexUpdate>> updates = fromCurrentOwners(round, entry);
        Map<Integer, String> ids = new HashMap<>();
        updates.forEach(
                update -> ids.put(update.key(), Columns.storable(update.value().id())));
        Function<Integer, String> idOf = key -> Objects.requireNonNull(ids.get(key));
        List<Publication> news = new ArrayList<>();

        indices.touch(updates, entry);
        batches.add(ids.keySet(), entry, batch, now);
        indices.define(Keyed.parts(updates, update -> listOf(update.definitionText())), now)
                .forEach(problem ->
                        rejections.add(Rejections.Cause.UNREADABLE, entry, idOf.apply(problem.key()), problem.value()));

        closes.withdraw(Keyed.parts(updates, IndexUpdate::withdrawn), now)
                .forEach(gone ->
                        news.add(Publication.ofWithdrawal(idOf.apply(gone.key()), gone.date(), gone.version(), now)));

        events.replaceFrom(Keyed.parts(updates, update -> listOf(update.eventsReplacedFrom())));
        for (Keyed<Event> event : events.add(Keyed.parts(updates, IndexUpdate::events), now)) {
            Event.Kind kind = event.value().kind();
            if (!kind.isWarning() || kind == Event.Kind.TERMINATED) {
                news.add(Publication.ofEvent(idOf.apply(event.key()), event.value(), now));
            }
        }

        List<Keyed<PublishedClose>> sent = Keyed.parts(updates, IndexUpdate::closes);
        List<Keyed<PublishedClose>> added = closes.add(sent, now);
        added.forEach(close -> news.add(Publication.ofClose(idOf.apply(close.key()), close.value(), now)));
        if (added.size() < sent.size()) {
            closes.conflicts(sent)
                    .forEach(conflict -> rejections.add(
                            Rejections.Cause.CONFLICT, entry, idOf.apply(conflict.key()), conflict.value()));
        }

        notices.add(Keyed.parts(updates, IndexUpdate::notices))
                .forEach(notice -> news.add(Publication.ofNotice(idOf.apply(notice.key()), notice.value(), now)));

        held.addHoldingsOf(updates);
        compositions.add(Keyed.parts(updates, IndexUpdate::compositions), now);
        compositions.addOutlooks(Keyed.parts(updates, update -> listOf(update.outlook())), now);
        if (!news.isEmpty()) {
            // The sort is stable, so a day's events stay ahead of its close.
            news.sort(Comparator.comparing(Publication::date));
            log.append(news);
        }
        List<IndexUpdate> accepted = updates.stream().map(Keyed::value).toList();
        listeners.forEach(listener -> listener.accept(accepted, now));
        publishedCloses.increment(added.size());
    }

    private List<Keyed<IndexUpdate>> fromCurrentOwners(Map<String, IndexUpdate> round, long entry) {
        Map<String, IndexTable.Owner> owners = indices.enter(round.keySet(), entry);
        List<Keyed<IndexUpdate>> accepted = new ArrayList<>();
        round.forEach((id, update) -> {
            IndexTable.Owner owner = Objects.requireNonNull(owners.get(id));
            if (update.epoch() >= owner.epoch()) {
                accepted.add(new Keyed<>(owner.key(), update));
            } else {
                rejections.add(
                        Rejections.Cause.OLD_EPOCH,
                        entry,
                        id,
                        "The update is from epoch " + update.epoch() + ", but epoch " + owner.epoch()
                                + " has taken the index over. It was not published.");
            }
        });
        return accepted;
    }

    private static <T> List<T> listOf(@Nullable T value) {
        return value == null ? List.of() : List.of(value);
    }
}
