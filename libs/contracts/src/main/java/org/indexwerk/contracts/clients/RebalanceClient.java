package org.indexwerk.contracts.clients;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.reviews.ReviewReport;
import org.indexwerk.contracts.reviews.ReviewSummary;
import org.indexwerk.contracts.reviews.SchedulePage;
import org.jspecify.annotations.Nullable;

/** The API of rebalance. */
@Path("/api/v1")
public interface RebalanceClient {
    @GET
    @Path("schedule")
    SchedulePage schedule(@QueryParam("to") LocalDate to, @QueryParam("limit") int limit);

    @GET
    @Path("reviews")
    CountedPage<ReviewSummary> reviews(
            @QueryParam("state") @Nullable String state,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("limit") int limit);

    @GET
    @Path("reviews/{index}/{adjustmentDay}")
    ReviewReport review(@PathParam("index") String index, @PathParam("adjustmentDay") LocalDate adjustmentDay);

    @GET
    @Path("trial-selections/{index}")
    ReviewReport trial(
            @PathParam("index") String index,
            @QueryParam("date") @Nullable LocalDate date,
            @QueryParam("adjustmentDay") @Nullable LocalDate adjustmentDay);
}
