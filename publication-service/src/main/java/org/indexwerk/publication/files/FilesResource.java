package org.indexwerk.publication.files;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.platform.outbound.Sha256;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.publication.access.Access;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.closes.Closes;
import org.indexwerk.publication.storage.Scope;

/** The end-of-day files of any day, as far as the caller is licensed. */
@Path("/api/v1/files/{id}/{date}")
@RolesAllowed({Roles.VENDOR, Roles.OPERATOR, Roles.COMMITTEE, Roles.FEED})
class FilesResource {
    private final Access access;
    private final SecurityIdentity identity;
    private final Closes closes;
    private final FileSets sets;
    private final Clock clock;

    record Listed(String kind, String name, int bytes, String sha256) {}

    FilesResource(Access access, SecurityIdentity identity, Closes closes, FileSets sets, Clock clock) {
        this.clock = clock;
        this.access = access;
        this.identity = identity;
        this.closes = closes;
        this.sets = sets;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Lists an index's end-of-day files for a day")
    public List<Listed> list(@PathParam("id") String id, @PathParam("date") LocalDate date) {
        return files(id, date).stream()
                .map(file -> new Listed(file.kind(), file.name(), file.bytes().length, Sha256.hexOf(file.bytes())))
                .toList();
    }

    @GET
    @Path("{kind}")
    @Operation(summary = "Returns one end-of-day file, such as levels.csv or manifest.sha256")
    public Response file(
            @PathParam("id") String id, @PathParam("date") LocalDate date, @PathParam("kind") String kind) {
        List<FileSet.File> files = files(id, date);
        FileSet.File file = files.stream()
                .filter(each -> each.kind().equals(kind))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        "That day has these files for you: "
                                + files.stream().map(FileSet.File::kind).toList() + "."));
        return Response.ok(file.bytes(), (kind.equals(FileSet.MANIFEST) ? "text/plain" : "text/csv") + ";charset=UTF-8")
                .header("Content-Disposition", "attachment; filename=\"" + file.name() + "\"")
                .build();
    }

    private List<FileSet.File> files(String id, LocalDate date) {
        Grant grant = access.viewer(identity).grant(id);
        Scope known = grant.scope(clock.instant());
        List<FileSet.Level> levels = (grant.visible()
                        ? closes.current(id, known.within(date, date))
                        : List.<CloseVersion>of())
                .stream()
                        .map(grant::shown)
                        .map(close -> new FileSet.Level(
                                close.date(), close.level(), close.status(), close.version(), close.cause()))
                        .toList();
        if (levels.isEmpty()) {
            throw new Refusal(
                    404,
                    "No index '" + id + "' has a close on " + date
                            + ". /api/v1/indices lists the indices with their last closes.");
        }
        return sets.of(id, levels, known).files(grant.holdings());
    }
}
