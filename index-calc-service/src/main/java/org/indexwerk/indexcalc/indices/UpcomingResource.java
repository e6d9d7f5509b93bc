package org.indexwerk.indexcalc.indices;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.engine.agenda.Agenda;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.methodology.Upstream;
import org.indexwerk.engine.run.IndexState;
import org.indexwerk.engine.ticks.TickBoard;
import org.indexwerk.formats.results.Upcoming;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

/** What the next days bring. Any replica can say, for any index. */
@Path("/api/v1/upcoming")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class UpcomingResource {
    /** An index that has closed days since {@code on} may have to be calculated up to there again. */
    private static final int MOST_INDICES_IN_THE_PAST = 200;

    private final BatchIntake batches;
    private final Records records;
    private final Clock clock;

    UpcomingResource(BatchIntake batches, Records records, Clock clock) {
        this.batches = batches;
        this.records = records;
        this.clock = clock;
    }

    @GET
    @Operation(
            summary = "Reviews, pro-formas, corporate actions, rolls, holidays and decisions of the coming days",
            description = "By default for all indices, as seen after the newest close of any of them.")
    public Upcoming upcoming(
            @QueryParam("index") @Nullable List<String> named,
            @QueryParam("on") @Nullable LocalDate date,
            @QueryParam("days") @DefaultValue("" + Upcoming.USUAL_DAYS) @Min(1) @Max(Upcoming.MOST_DAYS) int days) {
        Listing.checkRange(date, null);
        Map<String, StatusRow> statuses = records.statuses();
        InputSnapshot snapshot = batches.view().snapshot();
        SortedSet<String> ids = new TreeSet<>(named == null || named.isEmpty() ? statuses.keySet() : named);
        List<LocalDate> lastCloses = ids.stream()
                .flatMap(id -> Optional.ofNullable(status(id, statuses).lastClose()).stream())
                .toList();
        LocalDate on = date != null
                ? date
                : lastCloses.stream()
                        .max(Comparator.naturalOrder())
                        .orElse(LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC));
        if (lastCloses.stream().filter(on::isBefore).count() > MOST_INDICES_IN_THE_PAST) {
            throw new Refusal(
                    400,
                    "Over " + MOST_INDICES_IN_THE_PAST + " indices have closed days after " + on
                            + ". Name fewer with 'index', or give a later day.");
        }
        Map<String, Upstream.InnerIndex> inner = new HashMap<>();
        Market market = snapshot.market(
                id -> inner.computeIfAbsent(id, unused -> Upstream.InnerIndex.of(records.closes(id), null, false)));
        Upcoming.Builder upcoming = new Upcoming.Builder(snapshot.facts());
        for (String id : ids) {
            IndexDefinition index = snapshot.definitions().get(id);
            if (index == null) {
                throw new Refusal(503, "This replica is catching up. Ask again.").withHeader("Retry-After", "1");
            }
            upcoming.add(index, agenda(index, status(id, statuses), snapshot, market, on, on.plusDays(days)));
        }
        return upcoming.build(on, on.plusDays(days));
    }

    private Agenda agenda(
            IndexDefinition index,
            StatusRow status,
            InputSnapshot snapshot,
            Market market,
            LocalDate on,
            LocalDate through) {
        Agenda.View view = Agenda.View.of(on, through, status.lastClose(), status.failure());
        LocalDate closed = view.closedThrough();
        IndexState saved = closed == null
                ? IndexState.NOT_STARTED
                : records.stateBefore(index.id(), closed.plusDays(1), Long.MAX_VALUE);
        return Agenda.of(index, saved, market, new TickBoard(snapshot::loadedTicks), view);
    }

    private static StatusRow status(String id, Map<String, StatusRow> statuses) {
        return Optional.ofNullable(statuses.get(id))
                .orElseThrow(() -> new Refusal(404, "There is no index " + id + ". /api/v1/indices lists them."));
    }
}
