package org.indexwerk.indexcalc.indices;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.doubts.Doubt;
import org.indexwerk.engine.doubts.SharedDoubt;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.problems.Preconditions;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/api/v1/doubts")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
class DoubtsResource {
    private static final int VALUES_ON_EACH_SIDE = 3;

    private final Records records;
    private final Shards shards;
    private final BatchIntake batches;

    DoubtsResource(Records records, Shards shards, BatchIntake batches) {
        this.records = records;
        this.shards = shards;
        this.batches = batches;
    }

    @GET
    @Operation(summary = "List the doubted facts that hold indices up, the oldest first")
    public RestResponse<OpenDoubts> doubts() {
        // It is read first, so that it never claims more than the list takes account of.
        long batch = shards.finished().batch();
        InputSnapshot snapshot = batches.view().snapshot();
        Map<String, List<Doubt>> waiting = records.doubts();
        Set<String> met =
                waiting.values().stream().flatMap(List::stream).map(Doubt::key).collect(Collectors.toSet());
        Map<String, List<Doubt>> all = new HashMap<>(waiting);
        snapshot.reviews()
                .keySet()
                .forEach(index -> all.merge(index, ofComingReviews(index, snapshot), (some, more) -> Stream.concat(
                                some.stream(), more.stream())
                        .toList()));
        return Preconditions.tagged(
                new OpenDoubts(
                        batch,
                        SharedDoubt.of(all).stream()
                                .map(shared ->
                                        item(shared, met.contains(shared.doubt().key()), snapshot.facts()))
                                .toList()),
                Long.toString(batch));
    }

    /** A person can settle these between the selection and the adjustment, so that no close need wait. */
    private static List<Doubt> ofComingReviews(String index, InputSnapshot snapshot) {
        Facts facts = snapshot.facts();
        Timeline timeline =
                Timeline.of(Objects.requireNonNull(snapshot.definitions().get(index)), facts);
        return snapshot.reviewsOf(index).values().stream()
                .map(Reviews.Outcome::review)
                .max(Comparator.comparing(review -> review.dates().selectionDay()))
                .filter(review ->
                        timeline.override(review.dates().adjustmentDay()).isEmpty())
                .stream()
                .flatMap(review -> DataGap.unconfirmed(review, facts).stream())
                .toList();
    }

    private static OpenDoubts.Item item(SharedDoubt shared, boolean waiting, Facts facts) {
        Doubt doubt = shared.doubt();
        return new OpenDoubts.Item(
                doubt.kind().label(),
                doubt.subject(),
                doubt.date(),
                doubt.until(),
                doubt.detail(),
                doubt.kind().remedy(),
                List.copyOf(shared.indices()),
                waiting,
                valuesAround(doubt, facts),
                sources(doubt, facts).orElse(null));
    }

    /** The facts may be ahead of the saved doubt, and have lost one of its values. */
    private static Optional<OpenDoubts.Sources> sources(Doubt doubt, Facts facts) {
        if (doubt.kind() != DoubtKind.SOURCES_DIFFER) {
            return Optional.empty();
        }
        LocalDate date = doubt.date();
        return SeriesKind.of(doubt.facts().get(0).kind())
                .flatMap(kind -> facts.sourcesOf(kind, doubt.subject()))
                .filter(both -> both.first().find(date) >= 0 && both.second().find(date) >= 0)
                .map(both -> new OpenDoubts.Sources(both.firstOn(date), both.secondOn(date)));
    }

    private static List<OpenDoubts.Value> valuesAround(Doubt doubt, Facts facts) {
        String id = doubt.subject();
        FactRef first = doubt.facts().isEmpty()
                ? FactRef.of(FactRef.Kind.CLOSE, id, doubt.date())
                : doubt.facts().get(0);
        if (doubt.kind() == DoubtKind.TICK_STEP) {
            TickSeries ticks = facts.ticks().getOrDefault(id, TickSeries.EMPTY);
            int tick = Integer.parseInt(first.detail());
            return around(tick, ticks.size())
                    .mapToObj(i -> new OpenDoubts.Value(
                            TickSeries.instant(ticks.epochNanosAt(i)).toString(), ticks.priceAt(i), i == tick))
                    .toList();
        }
        Series series = SeriesKind.of(first.kind())
                .map(kind -> facts.used(kind, first.id()))
                .orElseGet(() -> facts.closesOf(id));
        return around(series.floor(doubt.date()), series.size())
                .mapToObj(i -> new OpenDoubts.Value(
                        series.dateAt(i).toString(),
                        series.valueAt(i),
                        series.dateAt(i).equals(doubt.date())))
                .toList();
    }

    private static IntStream around(int position, int size) {
        return IntStream.range(
                Math.max(0, position - VALUES_ON_EACH_SIDE), Math.min(size, position + VALUES_ON_EACH_SIDE + 1));
    }
}
