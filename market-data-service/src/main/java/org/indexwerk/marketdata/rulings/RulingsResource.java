package org.indexwerk.marketdata.rulings;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.actions.Ruling;
import org.indexwerk.contracts.actions.RulingPreview;
import org.indexwerk.contracts.actions.RulingReceipt;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Reasons;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/facts/rulings")
@Tag(name = "Facts")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
class RulingsResource {
    private final Rulings rulings;
    private final SecurityIdentity caller;

    RulingsResource(Rulings rulings, SecurityIdentity caller) {
        this.rulings = rulings;
        this.caller = caller;
    }

    @POST
    @Operation(summary = "Confirm or cancel a corporate action, or dismiss a notification, with a reason")
    @APIResponse(responseCode = "200", description = "Recorded, or things already stood so.")
    @APIResponse(responseCode = "202", description = "It has become a correction, which waits for a second person.")
    @APIResponse(responseCode = "409", description = "The action has been applied, and no 'preview' is named.")
    @APIResponse(responseCode = "412", description = "The action or the preview has changed since it was seen.")
    @APIResponse(responseCode = "428", description = "It has If-Match and takes a correction, but names no 'preview'.")
    public RestResponse<RulingReceipt> rule(
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen,
            HttpHeaders headers,
            @Nullable Ruling ruling) {
        Rulings.Request request = request(ruling, seen, headers);
        Reasons.required(request.ruling().reason());
        RulingReceipt receipt = rulings.rule(request);
        return receipt.waits() ? RestResponse.accepted(receipt) : RestResponse.ok(receipt);
    }

    @POST
    @Path("preview")
    @Operation(
            summary = "The correction that a ruling would take, with the closes that it restates. Nothing is changed.")
    public RulingPreview preview(
            @HeaderParam(HttpHeaders.IF_MATCH) @Parameter(description = Versions.IF_MATCH) @Nullable String seen,
            HttpHeaders headers,
            @Nullable Ruling ruling) {
        return new RulingPreview(rulings.preview(request(ruling, seen, headers)).orElse(null));
    }

    private Rulings.Request request(@Nullable Ruling ruling, @Nullable String seen, HttpHeaders headers) {
        if (ruling == null) {
            throw new Refusal(400, "Send a JSON object with 'action' or 'notification', 'decision' and 'reason'.");
        }
        return new Rulings.Request(
                ruling, caller.getPrincipal().getName(), seen, headers.getHeaderString(HttpHeaders.AUTHORIZATION));
    }
}
