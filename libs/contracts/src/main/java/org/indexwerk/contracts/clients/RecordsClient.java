package org.indexwerk.contracts.clients;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.records.FoundRecords;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.contracts.records.RecordQuery;
import org.indexwerk.contracts.records.Verification;
import org.jspecify.annotations.Nullable;

/** The records that each of the five services keeps of who did what. */
@Path("/api/v1")
public interface RecordsClient {
    @GET
    @Path("records")
    FoundRecords search(
            @QueryParams RecordQuery query,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") int limit);

    @GET
    @Path("records/head")
    Head head();

    @GET
    @Path("records/verification")
    Verification verify(@QueryParam("anchor") List<String> anchor);

    @POST
    @Path("records/purges")
    Map<String, Long> purge(@QueryParam("before") LocalDate before, @QueryParam("reason") String reason);
}
