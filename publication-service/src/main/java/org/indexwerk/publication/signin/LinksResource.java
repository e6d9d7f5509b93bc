package org.indexwerk.publication.signin;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.indexwerk.contracts.publication.DeskLink;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.NoCache;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Links that sign in, so that a lasting token never stands in an address, a history or a log. */
@Path("/api/v1/desk-links")
@RolesAllowed({Roles.OPERATOR, Roles.COMMITTEE})
class LinksResource {
    private final Sessions sessions;

    LinksResource(Sessions sessions) {
        this.sessions = sessions;
    }

    @POST
    @NoCache
    @ResponseStatus(201)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Makes a link that signs the caller in at the desk. It works once, and within an hour.")
    public DeskLink create(@HeaderParam("Authorization") @Parameter(hidden = true) String authorization) {
        String token = authorization.substring(authorization.indexOf(' ')).strip();
        return new DeskLink(SignInResource.PATH + "?code=" + sessions.link(token), Sessions.LINK_LASTS.toSeconds());
    }
}
