package org.indexwerk.contracts.clients;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.calculation.CalculationProgress;
import org.indexwerk.contracts.calculation.CloseExplanation;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.doubts.OpenDoubts;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.formats.results.Upcoming;
import org.jspecify.annotations.Nullable;

/** The API of index-calc. */
@Path("/api/v1")
public interface IndexCalcClient {
    @GET
    @Path("indices")
    List<IndexStanding> indices(@QueryParam("state") @Nullable String state);

    @GET
    @Path("indices")
    List<IndexStanding> indices(
            @QueryParam("state") @Nullable String state, @QueryParam("interrupted") boolean interrupted);

    @GET
    @Path("indices/{id}")
    IndexStanding index(@PathParam("id") String id);

    @GET
    @Path("indices/{id}/definition")
    @Produces("application/yaml")
    String definition(@PathParam("id") String id);

    @POST
    @Path("indices/{id}/closes/{date}")
    void force(@PathParam("id") String id, @PathParam("date") LocalDate date, @QueryParam("reason") String reason);

    @GET
    @Path("indices/{id}/closes/{date}/explanation")
    CloseExplanation explanation(@PathParam("id") String id, @PathParam("date") LocalDate date);

    @GET
    @Path("doubts")
    OpenDoubts doubts();

    @GET
    @Path("upcoming")
    Upcoming upcoming(
            @QueryParam("index") List<String> index,
            @QueryParam("on") @Nullable LocalDate on,
            @QueryParam("days") int days);

    @POST
    @Path("previews")
    @Consumes("application/octet-stream")
    Preview preview(@QueryParam("after") long after, byte[] batch);

    @GET
    @Path("progress")
    CalculationProgress progress();
}
