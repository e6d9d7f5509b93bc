package org.indexwerk.corporateactions.withholding;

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
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.contracts.paging.CountedPage;
import org.indexwerk.platform.db.Listing;
import org.indexwerk.platform.facts.Intake;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/withholding")
class WithholdingResource {
    private final Intake intake;

    WithholdingResource(Intake intake) {
        this.intake = intake;
    }

    /** Without {@code validFrom} it holds from the beginning. */
    record WithholdingRate(
            @Nullable String country,
            @Nullable String instrument,
            double percent,
            @Nullable LocalDate validFrom,
            Provenance origin) {
        static WithholdingRate of(StoredWithholding row) {
            return new WithholdingRate(
                    row.country,
                    row.instrument,
                    row.percent,
                    row.validFrom,
                    new Provenance(row.batch, row.source, row.submitter, row.receivedAt));
        }
    }

    @POST
    @RolesAllowed({Roles.FEED, Roles.OPERATOR})
    @Consumes({MediaType.APPLICATION_JSON, "text/csv"})
    @Operation(summary = "Submit withholding rates, as withholding.csv or as its rows in JSON")
    public Response submit(HttpHeaders headers, UriInfo uri, byte[] body) {
        return intake.forward("withholding", headers, uri, body);
    }

    @GET
    @RolesAllowed({Roles.FEED, Roles.OPERATOR, Roles.COMMITTEE})
    @Operation(summary = "List withholding rates by country and instrument, the oldest first")
    public CountedPage<WithholdingRate> rates(
            @QueryParam("country") @Nullable String country,
            @QueryParam("instrument") @Nullable String instrument,
            @Valid @BeanParam Listing listing) {
        return listing.where("country =", country)
                .where("instrument =", instrument)
                .page(
                        (query, values) -> StoredWithholding.<StoredWithholding>find(query, values),
                        "country, instrument, validFrom nulls first",
                        WithholdingRate::of);
    }
}
