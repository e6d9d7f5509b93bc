package org.indexwerk.platform.records;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.records.FoundRecords;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.contracts.records.Verification;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

/** Every service answers for the records in its own database. */
@Path("/api/v1/records")
@Tag(name = "Audit")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
public class AuditResource {
    private final Sql sql;
    private final Chain chain;
    private final Audit audit;
    private final Purge purge;
    private final SecurityIdentity caller;
    private final String service;

    AuditResource(
            Sql sql,
            Chain chain,
            Audit audit,
            Purge purge,
            SecurityIdentity caller,
            @ConfigProperty(name = "quarkus.application.name") String service) {
        this.sql = sql;
        this.chain = chain;
        this.audit = audit;
        this.purge = purge;
        this.caller = caller;
        this.service = service;
    }

    @GET
    @Operation(summary = "Who did what, and why; newest first")
    public FoundRecords search(@BeanParam @Valid RecordSearch search) {
        return search.run(sql, service);
    }

    @GET
    @Path("head")
    @Operation(summary = "The newest link of the chain, to be kept elsewhere as an anchor")
    public Head head() {
        return chain.head();
    }

    @GET
    @Path("verification")
    @Operation(summary = "Hashes every record again, and checks the chain and each anchor, given as NUMBER:HASH")
    public Verification verify(@QueryParam("anchor") List<String> anchors) {
        return audit.verify(anchors.stream().map(Heads::parse).toList());
    }

    @POST
    @Path("purges")
    @RolesAllowed(Roles.OPERATOR)
    @Operation(summary = "Removes the acts and refused input from before a date that is at least five years back")
    public Map<String, Long> purge(
            @QueryParam("before") @Nullable LocalDate before, @QueryParam("reason") @Nullable String reason) {
        if (before == null) {
            throw new Refusal(400, "A purge needs a date as 'before', and a 'reason'.");
        }
        Listing.checkRange(before, null);
        return purge.before(before, caller.getPrincipal().getName(), Reasons.required(reason));
    }
}
