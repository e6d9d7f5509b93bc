package org.indexwerk.publication.vendors;

import static org.indexwerk.engine.InvalidValueException.require;

import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.contracts.vendors.Issued;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.indexwerk.contracts.vendors.NewVendor;
import org.indexwerk.contracts.vendors.Rotation;
import org.indexwerk.contracts.vendors.VendorView;
import org.indexwerk.platform.security.Roles;
import org.jboss.resteasy.reactive.NoCache;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Vendors, their licences, channels and credentials. */
@Path("/api/v1/vendors")
@RolesAllowed(Roles.OPERATOR)
@Produces(MediaType.APPLICATION_JSON)
class VendorsResource {
    private static final Duration DEFAULT_GRACE = Duration.ofDays(1);
    private static final Duration LONGEST_GRACE = Duration.ofDays(90);

    private final VendorChanges changes;
    private final VendorViews views;

    VendorsResource(VendorChanges changes, VendorViews views) {
        this.changes = changes;
        this.views = views;
    }

    @GET
    @Operation(summary = "Lists the vendors with their licences and channels")
    public List<VendorView> all() {
        return views.all();
    }

    @POST
    @NoCache
    @ResponseStatus(201)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Adds a vendor, and returns its secrets this once")
    public Issued add(@NotNull NewVendor vendor) {
        List<LicenceBody> licences = Objects.requireNonNullElse(vendor.licences(), List.of());
        require(licences.stream().allMatch(Objects::nonNull), "licences", "A licence is null. Remove it.");
        return new Issued(changes.add(
                Objects.requireNonNullElse(vendor.name(), ""),
                licences.stream().map(LicenceBodies::toLicence).toList(),
                Objects.requireNonNullElse(vendor.channels(), Map.of())));
    }

    @GET
    @Path("{vendor}")
    @Operation(summary = "Shows a vendor")
    public VendorView one(@PathParam("vendor") String vendor) {
        return views.of(vendor);
    }

    @DELETE
    @Path("{vendor}")
    @Operation(summary = "Removes a vendor. Its delivery log stays.")
    public void remove(@PathParam("vendor") String vendor) {
        changes.remove(vendor);
    }

    @POST
    @Path("{vendor}/licences")
    @ResponseStatus(201)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Adds a licence")
    public LicenceBody license(@PathParam("vendor") String vendor, @NotNull LicenceBody body) {
        Licence licence = LicenceBodies.toLicence(body);
        return views.of(changes.license(vendor, licence), licence);
    }

    @DELETE
    @Path("{vendor}/licences/{licence}")
    @Operation(summary = "Withdraws a licence, also for what still waits to be delivered")
    public void unlicense(@PathParam("vendor") String vendor, @PathParam("licence") long licence) {
        changes.unlicense(vendor, licence);
    }

    @PUT
    @NoCache
    @Path("{vendor}/channels/{channel}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Adds a channel, or changes its settings")
    public Issued connect(
            @PathParam("vendor") String vendor,
            @PathParam("channel") String channel,
            @NotNull Map<String, String> settings) {
        return new Issued(Map.of(channel, changes.connect(vendor, channel, settings)));
    }

    @DELETE
    @Path("{vendor}/channels/{channel}")
    @Operation(summary = "Removes a channel, and withholds what waits for it")
    public void disconnect(@PathParam("vendor") String vendor, @PathParam("channel") String channel) {
        changes.disconnect(vendor, channel);
    }

    @POST
    @NoCache
    @Path("{vendor}/channels/{channel}/credentials")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Issues a new credential. The old one stays valid for graceSeconds, by default a day.")
    public Issued rotate(
            @PathParam("vendor") String vendor, @PathParam("channel") String channel, @NotNull Rotation rotation) {
        Duration grace = rotation.graceSeconds() == null ? DEFAULT_GRACE : Duration.ofSeconds(rotation.graceSeconds());
        require(
                !grace.isNegative() && grace.compareTo(LONGEST_GRACE) <= 0,
                "graceSeconds",
                "The grace must be from zero to 90 days.");
        return new Issued(
                Map.of(channel, changes.rotate(vendor, channel, rotation.secret(), grace, rotation.replaces())));
    }

    @DELETE
    @Path("{vendor}/channels/{channel}/credentials")
    @Operation(summary = "Revokes all credentials of a channel. Its deliveries wait for a new one.")
    public void revoke(@PathParam("vendor") String vendor, @PathParam("channel") String channel) {
        changes.revoke(vendor, channel);
    }

    @POST
    @Path("{vendor}/channels/{channel}/pause")
    @Operation(summary = "Holds a channel's deliveries back")
    public void pause(@PathParam("vendor") String vendor, @PathParam("channel") String channel) {
        changes.setPaused(vendor, channel, true);
    }

    @POST
    @Path("{vendor}/channels/{channel}/resume")
    @Operation(summary = "Ends a pause or a back-off, and delivers what waits")
    public void resume(@PathParam("vendor") String vendor, @PathParam("channel") String channel) {
        changes.setPaused(vendor, channel, false);
    }
}
