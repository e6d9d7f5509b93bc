package org.indexwerk.marketdata.corrections;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.corrections.FactVersion;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/versions")
@Tag(name = "Corrections")
@RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
@Produces(MediaType.APPLICATION_JSON)
public class VersionsResource {
    private static final Pattern PLACE = Pattern.compile("(\\d{1,18})\\.(\\d{1,9})");

    private final CorrectionLog log;

    VersionsResource(CorrectionLog log) {
        this.log = log;
    }

    @GET
    @Path("{kind}/{id}")
    @Operation(summary = "The old versions of one id's facts, each with what replaced it, who did that, and why")
    public Page<FactVersion> versions(
            @PathParam("kind")
                    @Parameter(
                            description =
                                    "close, volume, rate, fx, shares, tick, instrument, action, withholding, calendar, disruption or confirmation")
                    String name,
            @PathParam("id") String id,
            @QueryParam("date") @Parameter(description = "Only of this date, or for a tick this time") @Nullable
                    String date,
            @QueryParam("after") @DefaultValue("0.0") String after,
            @QueryParam("limit") @DefaultValue(Page.DEFAULT_SIZE) @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        FactKind kind = FactKind.named(name).orElseThrow(() -> new Refusal(404, FactKind.unknown(name)));
        Matcher place = PLACE.matcher(after);
        if (!place.matches()) {
            throw new Refusal(400, "'after' must be the 'next' of the page before.");
        }
        List<FactVersion> found = log.versions(
                kind,
                id.replace('\0', ' '),
                spelt(kind, date),
                Long.parseLong(place.group(1)),
                Integer.parseInt(place.group(2)),
                limit + 1);
        return Page.of(found.stream(), limit, version -> version.batch() + "." + version.position());
    }

    private static @Nullable String spelt(FactKind kind, @Nullable String date) {
        try {
            return date == null ? null : Withdrawal.dateOf(kind, date);
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, Objects.requireNonNull(e.getMessage()));
        }
    }
}
