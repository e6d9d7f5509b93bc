package org.indexwerk.marketdata.collectors;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.contracts.paging.Page;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.records.Reasons;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Collectors")
@RolesAllowed(Roles.OPERATOR)
public class CollectorsResource {
    private final Planning planning;
    private final Register register;
    private final SecondSource secondSource;
    private final Sightings sightings;
    private final Originals originals;
    private final SecurityIdentity caller;
    private final Clock clock;

    CollectorsResource(
            Planning planning,
            Register register,
            SecondSource secondSource,
            Sightings sightings,
            Originals originals,
            SecurityIdentity caller,
            Clock clock) {
        this.planning = planning;
        this.register = register;
        this.secondSource = secondSource;
        this.sightings = sightings;
        this.originals = originals;
        this.caller = caller;
        this.clock = clock;
    }

    @GET
    @Path("collectors")
    @RolesAllowed({Roles.OPERATOR, Roles.WATCHER})
    @Operation(summary = "The collectors, each with what of it needs a person")
    public List<CollectorView> all() {
        return register.all().stream().map(this::view).toList();
    }

    @POST
    @Path("collectors")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a collector, which fetches files from a folder, an SFTP server or a URL")
    public CollectorView add(@NotNull NewCollector collector) {
        Planning.Planned planned = planning.of(collector);
        return view(
                collector.check() == null
                        ? register.add(planned, who())
                        : secondSource.add(
                                planned, collector.check(), Sender.of(caller, "collector " + planned.name())));
    }

    @GET
    @Path("collectors/{name}")
    @Operation(summary = "One collector")
    public CollectorView one(@PathParam("name") String name) {
        return view(register.named(name));
    }

    @DELETE
    @Path("collectors/{name}")
    @Operation(summary = "Remove a collector. Its files stay on record.")
    public void remove(@PathParam("name") String name) {
        register.remove(name, who());
    }

    @POST
    @Path("collectors/{name}/run")
    @Operation(summary = "Have it look now, and try refused files again. Its state is 'running' until that is done.")
    public CollectorView run(@PathParam("name") String name) {
        return view(register.run(name, who()));
    }

    @POST
    @Path("collectors/{name}/pause")
    @Operation(summary = "Stop its looks. Meanwhile nothing is due from it.")
    public CollectorView pause(@PathParam("name") String name) {
        return view(register.pause(name, who(), true));
    }

    @POST
    @Path("collectors/{name}/resume")
    @Operation(summary = "Let it look again")
    public CollectorView resume(@PathParam("name") String name) {
        return view(register.pause(name, who(), false));
    }

    @POST
    @Path("collectors/{name}/dismissal")
    @Operation(summary = "Do without its refused files and its missing days, with a reason")
    public CollectorView dismiss(@PathParam("name") String name, @QueryParam("reason") @Nullable String reason) {
        return view(register.dismiss(name, who(), Reasons.required(reason)));
    }

    @GET
    @Path("collected-files")
    @Operation(summary = "The files that were fetched and what became of them, the newest first")
    public Page<CollectedFile> files(
            @QueryParam("collector") @Nullable String collector,
            @QueryParam("after") @Nullable Long after,
            @QueryParam("limit") @DefaultValue("100") @Min(1) @Max(Page.LARGEST_SIZE) int limit) {
        return Page.of(
                originals.before(after == null ? Long.MAX_VALUE : after, collector, limit + 1).stream(),
                limit,
                CollectedFile::id);
    }

    @GET
    @Path("collected-files/{id}/content")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "A file as it came")
    public byte[] content(@PathParam("id") long id) {
        return originals.content(id).orElseThrow(() -> new Refusal(404, "There is no collected file " + id + "."));
    }

    private CollectorView view(Collector collector) {
        return CollectorViews.of(
                collector, register.calendarOf(collector), sightings.open(collector.id), clock.instant());
    }

    private String who() {
        return caller.getPrincipal().getName();
    }
}
