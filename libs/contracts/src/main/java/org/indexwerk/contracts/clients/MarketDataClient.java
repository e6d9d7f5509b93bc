package org.indexwerk.contracts.clients;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.contracts.committee.Membership;
import org.indexwerk.contracts.committee.ProposalReply;
import org.indexwerk.contracts.committee.RevocationRequest;
import org.indexwerk.contracts.committee.StandingDecision;
import org.indexwerk.contracts.committee.VoteRequest;
import org.indexwerk.contracts.committee.WithdrawalRequest;
import org.indexwerk.contracts.corrections.CorrectionQuery;
import org.indexwerk.contracts.corrections.CorrectionView;
import org.indexwerk.contracts.corrections.FactVersion;
import org.indexwerk.contracts.corrections.Withdrawals;
import org.indexwerk.contracts.feed.Band;
import org.indexwerk.contracts.feed.FeedState;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.feed.TickMessage;
import org.indexwerk.contracts.feed.Width;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.contracts.marketdata.AcceptedConfirmation;
import org.indexwerk.contracts.marketdata.Backtest;
import org.indexwerk.contracts.marketdata.BatchHeading;
import org.indexwerk.contracts.marketdata.ConfirmationRow;
import org.indexwerk.contracts.marketdata.Inspection;
import org.indexwerk.contracts.marketdata.RejectedInput;
import org.indexwerk.contracts.marketdata.ReplayState;
import org.indexwerk.contracts.paging.Page;
import org.jspecify.annotations.Nullable;

/** The API of market-data: the journal of facts, its corrections, the committee and the live feed. */
@Path("/api/v1")
public interface MarketDataClient {
    @POST
    @Path("facts")
    @Idempotent
    @Consumes("application/zip")
    Accepted submitBook(
            @QueryParam("source") String source,
            @QueryParam("to") @Nullable LocalDate to,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen,
            byte[] zip);

    @POST
    @Path("facts/definitions")
    @Consumes("application/yaml")
    Accepted submitDefinition(
            @QueryParam("source") String source, @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen, byte[] yaml);

    @POST
    @Path("facts/actions")
    @Idempotent
    @Consumes("application/octet-stream")
    Accepted submitActions(
            @QueryParam("file") String file, @QueryParam("source") @Nullable String source, byte[] content);

    @POST
    @Path("confirmations")
    @Idempotent
    Accepted confirm(@HeaderParam(HttpHeaders.IF_MATCH) String seenBatch, List<ConfirmationRow> rows);

    @GET
    @Path("batches/confirmations")
    List<AcceptedConfirmation> confirmations(@QueryParam("from") Instant from, @QueryParam("to") Instant to);

    @POST
    @Path("inspections")
    @Consumes("application/zip")
    Inspection inspect(byte[] zip);

    @POST
    @Path("backtests")
    @Consumes("application/yaml")
    Backtest backtest(
            @QueryParam("from") @Nullable LocalDate from, @QueryParam("to") @Nullable LocalDate to, byte[] yaml);

    @GET
    @Path("batches")
    Page<BatchHeading> batches(@QueryParam("limit") int limit);

    @GET
    @Path("rejections")
    Page<RejectedInput> rejections(@QueryParam("limit") int limit);

    @GET
    @Path("collectors")
    List<CollectorView> collectors();

    @POST
    @Path("collectors")
    CollectorView addCollector(NewCollector collector);

    @GET
    @Path("collectors/{name}")
    CollectorView collector(@PathParam("name") String name);

    @DELETE
    @Path("collectors/{name}")
    void removeCollector(@PathParam("name") String name);

    @POST
    @Path("collectors/{name}/run")
    @Idempotent
    CollectorView runCollector(@PathParam("name") String name);

    @POST
    @Path("collectors/{name}/pause")
    @Idempotent
    CollectorView pauseCollector(@PathParam("name") String name);

    @POST
    @Path("collectors/{name}/resume")
    @Idempotent
    CollectorView resumeCollector(@PathParam("name") String name);

    @POST
    @Path("collectors/{name}/dismissal")
    CollectorView dismissMatters(@PathParam("name") String name, @QueryParam("reason") String reason);

    @GET
    @Path("collected-files")
    Page<CollectedFile> collectedFiles(
            @QueryParam("collector") @Nullable String collector, @QueryParam("limit") int limit);

    @POST
    @Path("replays")
    @Idempotent
    @Consumes("application/zip")
    ReplayState startReplay(@QueryParam("source") String source, byte[] zip);

    @POST
    @Path("replays/{id}/steps")
    @Idempotent
    ReplayState stepReplay(@PathParam("id") UUID id, @QueryParam("mark") @Nullable Instant mark);

    @POST
    @Path("corrections")
    @Idempotent
    @Consumes("application/zip")
    CorrectionView correct(
            @QueryParams CorrectionQuery query, @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen, byte[] zip);

    @POST
    @Path("corrections/preview")
    @Idempotent
    @Consumes("application/zip")
    CorrectionView previewCorrection(@QueryParams CorrectionQuery query, byte[] zip);

    @POST
    @Path("corrections")
    CorrectionView withdrawFacts(
            @QueryParams CorrectionQuery query,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen,
            Withdrawals facts);

    @POST
    @Path("corrections/preview")
    CorrectionView previewWithdrawal(@QueryParams CorrectionQuery query, Withdrawals facts);

    @GET
    @Path("corrections")
    Page<CorrectionView> corrections(
            @QueryParam("state") @Nullable String state,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") int limit);

    @GET
    @Path("corrections/{number}")
    CorrectionView correction(@PathParam("number") long number);

    @GET
    @Path("corrections/{number}/preview")
    CorrectionView previewAgain(@PathParam("number") long number);

    @POST
    @Path("corrections/{number}/approval")
    CorrectionView approve(@PathParam("number") long number, @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen);

    @POST
    @Path("corrections/{number}/rejection")
    CorrectionView reject(
            @PathParam("number") long number,
            @QueryParam("reason") String reason,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen);

    @GET
    @Path("versions/{kind}/{id}")
    Page<FactVersion> versions(
            @PathParam("kind") String kind,
            @PathParam("id") String id,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") int limit);

    @POST
    @Path("proposals")
    @Consumes("application/yaml")
    ProposalReply propose(@QueryParam("retroactive") boolean retroactive, byte[] decisions);

    @POST
    @Path("proposals/revocations")
    ProposalReply proposeRevocation(@QueryParam("retroactive") boolean retroactive, RevocationRequest request);

    @GET
    @Path("proposals")
    Page<ProposalReply> proposals(
            @QueryParam("state") @Nullable String state,
            @QueryParam("index") @Nullable String index,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") int limit);

    @GET
    @Path("proposals/{number}")
    ProposalReply proposal(@PathParam("number") long number);

    @GET
    @Path("proposals/{number}/preview")
    ProposalReply previewProposal(@PathParam("number") long number);

    @POST
    @Path("proposals/{number}/votes")
    ProposalReply vote(
            @PathParam("number") long number,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen,
            VoteRequest vote);

    @POST
    @Path("proposals/{number}/withdrawal")
    ProposalReply withdrawProposal(
            @PathParam("number") long number,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen,
            WithdrawalRequest request);

    @POST
    @Path("proposals/{number}/closure")
    ProposalReply closeProposal(
            @PathParam("number") long number, @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen);

    @GET
    @Path("committee")
    Membership committee();

    @GET
    @Path("decisions")
    Page<StandingDecision> decisions(
            @QueryParam("index") @Nullable String index,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") int limit);

    @POST
    @Path("ticks")
    void sendTicks(TickMessage ticks);

    @GET
    @Path("feed")
    FeedState feed();

    @GET
    @Path("bands")
    List<Band> bands();

    @PUT
    @Path("bands/{instrument}")
    Band setBand(@PathParam("instrument") String instrument, Width width);

    @DELETE
    @Path("bands/{instrument}")
    void turnBandOff(@PathParam("instrument") String instrument);

    @GET
    @Path("held-ticks")
    List<HeldTick> heldTicks();

    @POST
    @Path("held-ticks/{instrument}/{sequence}/release")
    HeldTick release(
            @PathParam("instrument") String instrument,
            @PathParam("sequence") long sequence,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen);

    @POST
    @Path("held-ticks/{instrument}/{sequence}/discard")
    HeldTick discard(
            @PathParam("instrument") String instrument,
            @PathParam("sequence") long sequence,
            @HeaderParam(HttpHeaders.IF_MATCH) @Nullable String seen);
}
