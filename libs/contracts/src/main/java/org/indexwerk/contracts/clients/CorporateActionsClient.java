package org.indexwerk.contracts.clients;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import java.time.LocalDate;
import org.indexwerk.contracts.actions.Acknowledgement;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.actions.Announcement;
import org.indexwerk.contracts.actions.ResolvedTerms;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.contracts.actions.RulingPreview;
import org.indexwerk.contracts.actions.RulingReceipt;
import org.indexwerk.contracts.actions.StandingAction;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.contracts.steps.BatchProgress;
import org.jspecify.annotations.Nullable;

/** The API of corporate-actions. */
@Path("/api/v1")
public interface CorporateActionsClient {
    @GET
    @Path("actions")
    CountedPage<Announcement> actions(
            @QueryParam("instrument") @Nullable String instrument,
            @QueryParam("status") @Nullable String status,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to,
            @QueryParam("limit") int limit);

    @GET
    @Path("actions/{key}")
    StandingAction action(@PathParam("key") String key);

    @GET
    @Path("adjustments")
    CountedPage<ResolvedTerms> adjustments(
            @QueryParam("instrument") @Nullable String instrument,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("limit") int limit);

    @GET
    @Path("alerts")
    CountedPage<Alert> alerts(
            @QueryParam("instrument") @Nullable String instrument,
            @QueryParam("kind") @Nullable String kind,
            @QueryParam("limit") int limit);

    @POST
    @Path("alerts/acknowledgements")
    Acknowledgement acknowledge(Acknowledgement acknowledgement);

    @POST
    @Path("rulings")
    RulingReceipt rule(@HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen, Ruling ruling);

    @POST
    @Path("rulings/preview")
    RulingPreview previewRuling(@HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen, Ruling ruling);

    @GET
    @Path("progress")
    BatchProgress progress();
}
