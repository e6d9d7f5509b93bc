package org.indexwerk.corporateactions.alerts;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.actions.Acknowledgement;
import org.indexwerk.contracts.actions.Alert;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.facts.Intake;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/alerts")
class AlertsResource {
    private static final int LONGEST_REASON = Confirmation.LONGEST_REASON;

    private final Alerts alerts;
    private final Intake intake;

    AlertsResource(Alerts alerts, Intake intake) {
        this.alerts = alerts;
        this.intake = intake;
    }

    @GET
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE, Roles.WATCHER})
    @Operation(summary = "List the actions, messages and price moves that need a person, the urgent ones first")
    public CountedPage<Alert> list(
            @QueryParam("kind") @Nullable String kind,
            @QueryParam("instrument") @Nullable String instrument,
            @QueryParam("urgent") @Nullable Boolean urgent,
            @Valid @BeanParam Listing listing) {
        if (kind != null && !AlertKinds.KINDS.contains(kind)) {
            throw new Refusal(400, "'kind' must be one of " + String.join(", ", AlertKinds.KINDS) + ".");
        }
        return listing.page(alerts.all().stream()
                .filter(alert -> kind == null || kind.equals(alert.kind()))
                .filter(alert -> instrument == null || instrument.equals(alert.instrument()))
                .filter(alert -> urgent == null || urgent == alert.urgent())
                .toList());
    }

    @POST
    @Path("/acknowledgements")
    @RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Confirm the close that a price check has flagged, because the move is real")
    public Acknowledgement acknowledge(HttpHeaders headers, @Nullable Acknowledgement given) {
        if (given == null || given.instrument() == null || given.exDate() == null) {
            throw new Refusal(400, "Send the alert's 'instrument' and 'exDate', and a 'reason'.");
        }
        if (given.reason() == null || given.reason().isBlank() || given.reason().length() > LONGEST_REASON) {
            throw new Refusal(400, "An acknowledgement needs a 'reason' of at most " + LONGEST_REASON + " characters.");
        }
        long seen = alerts.batch();
        intake.confirm(
                List.of(alerts.confirmation(given.instrument(), given.exDate(), given.reason())),
                seen,
                headers.getHeaderString(HttpHeaders.AUTHORIZATION));
        return given;
    }
}
