package org.indexwerk.publication.reports;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.notify.DailyReport;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.messages.ReportTime;
import org.jspecify.annotations.Nullable;

/** The daily report, for any day. */
@Path("/api/v1/daily-report")
@Tag(name = "Messages")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
class DailyReportResource {
    private final DailyReports reports;
    private final Clock clock;

    DailyReportResource(DailyReports reports, Clock clock) {
        this.reports = reports;
        this.clock = clock;
    }

    @GET
    @Operation(
            summary = "What was published, carried, confirmed and restated on a day, and which vendor has not got it",
            description = "By default it is today in UTC. With 'at', such as 20:00, the day ends at that time.")
    public DailyReport of(
            @QueryParam("date") @Nullable LocalDate date,
            @QueryParam("at") @Nullable String at,
            @QueryParam("zone") @Nullable String zone,
            @QueryParam("index") List<String> indices,
            @Context HttpHeaders headers) {
        Listing.checkRange(date, null);
        ReportTime time = ReportTime.parse(at, zone);
        return reports.of(
                Objects.requireNonNullElse(date, LocalDate.ofInstant(clock.instant(), time.zone())),
                time,
                indices,
                headers.getHeaderString(HttpHeaders.AUTHORIZATION));
    }
}
