package org.indexwerk.contracts.clients;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.notify.DailyReport;
import org.indexwerk.contracts.notify.NewRecipient;
import org.indexwerk.contracts.notify.OpenMatter;
import org.indexwerk.contracts.notify.RecipientView;
import org.indexwerk.contracts.notify.TakeUp;
import org.indexwerk.contracts.publication.AnnouncementPage;
import org.indexwerk.contracts.publication.DeskLink;
import org.indexwerk.contracts.publication.IndexVisibility;
import org.indexwerk.contracts.publication.MethodologyReview;
import org.indexwerk.contracts.publication.NewAnnouncement;
import org.indexwerk.contracts.publication.NewReview;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.publication.PublicationProgress;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.contracts.publication.VisibilityChoice;
import org.indexwerk.contracts.vendors.DeliveryQuery;
import org.indexwerk.contracts.vendors.Issued;
import org.indexwerk.contracts.vendors.LicenceBody;
import org.indexwerk.contracts.vendors.LoggedDelivery;
import org.indexwerk.contracts.vendors.NewVendor;
import org.indexwerk.contracts.vendors.ResendRange;
import org.indexwerk.contracts.vendors.Resent;
import org.indexwerk.contracts.vendors.Rotation;
import org.indexwerk.contracts.vendors.VendorView;
import org.jspecify.annotations.Nullable;

/** The API of publication, as far as staff use it. */
@Path("/api/v1")
public interface PublicationClient {
    @GET
    @Path("indices/{id}/levels")
    @Produces("text/csv")
    String levelsAsCsv(
            @PathParam("id") String id,
            @QueryParam("from") @Nullable LocalDate from,
            @QueryParam("to") @Nullable LocalDate to,
            @QueryParam("knownAt") @Nullable String knownAt);

    @GET
    @Path("announcements")
    AnnouncementPage announcements(@QueryParam("index") @Nullable String index, @QueryParam("limit") int limit);

    @POST
    @Path("indices/{id}/announcements")
    Publication announce(@PathParam("id") String id, NewAnnouncement announcement);

    @GET
    @Path("visibility")
    List<IndexVisibility> visibilities(@QueryParam("index") List<String> index);

    @POST
    @Path("visibility")
    List<IndexVisibility> chooseVisibility(VisibilityChoice choice);

    @GET
    @Path("private-indices")
    List<String> privateIndices();

    @PUT
    @Path("private-indices/{id}")
    void makePrivate(@PathParam("id") String id);

    @DELETE
    @Path("private-indices/{id}")
    void makePublic(@PathParam("id") String id);

    @GET
    @Path("methodology-reviews")
    List<ReviewReminder> reviewReminders(@QueryParam("due") boolean due);

    @GET
    @Path("methodology-reviews/{id}")
    List<MethodologyReview> methodologyReviews(@PathParam("id") String id);

    @POST
    @Path("methodology-reviews/{id}")
    MethodologyReview recordReview(@PathParam("id") String id, NewReview review);

    @GET
    @Path("vendors")
    List<VendorView> vendors();

    @POST
    @Path("vendors")
    Issued addVendor(NewVendor vendor);

    @GET
    @Path("vendors/{vendor}")
    VendorView vendor(@PathParam("vendor") String vendor);

    @DELETE
    @Path("vendors/{vendor}")
    void removeVendor(@PathParam("vendor") String vendor);

    @POST
    @Path("vendors/{vendor}/licences")
    LicenceBody license(@PathParam("vendor") String vendor, LicenceBody licence);

    @DELETE
    @Path("vendors/{vendor}/licences/{licence}")
    void unlicense(@PathParam("vendor") String vendor, @PathParam("licence") long licence);

    @PUT
    @Path("vendors/{vendor}/channels/{channel}")
    Issued connect(
            @PathParam("vendor") String vendor, @PathParam("channel") String channel, Map<String, String> settings);

    @DELETE
    @Path("vendors/{vendor}/channels/{channel}")
    void disconnect(@PathParam("vendor") String vendor, @PathParam("channel") String channel);

    @POST
    @Path("vendors/{vendor}/channels/{channel}/credentials")
    Issued rotate(@PathParam("vendor") String vendor, @PathParam("channel") String channel, Rotation rotation);

    @DELETE
    @Path("vendors/{vendor}/channels/{channel}/credentials")
    void revoke(@PathParam("vendor") String vendor, @PathParam("channel") String channel);

    @POST
    @Path("vendors/{vendor}/channels/{channel}/pause")
    void pause(@PathParam("vendor") String vendor, @PathParam("channel") String channel);

    @POST
    @Path("vendors/{vendor}/channels/{channel}/resume")
    void resume(@PathParam("vendor") String vendor, @PathParam("channel") String channel);

    @GET
    @Path("deliveries")
    List<LoggedDelivery> deliveries(@QueryParams DeliveryQuery query);

    @POST
    @Path("deliveries/resends")
    Resent resend(ResendRange range);

    @GET
    @Path("recipients")
    List<RecipientView> recipients();

    @POST
    @Path("recipients")
    RecipientView addRecipient(@QueryParam("replace") boolean replace, NewRecipient recipient);

    @DELETE
    @Path("recipients/{name}")
    void removeRecipient(@PathParam("name") String name);

    @POST
    @Path("recipients/{name}/trials")
    void sendTrial(@PathParam("name") String name);

    @GET
    @Path("matters")
    List<OpenMatter> matters();

    @POST
    @Path("matters/take-ups")
    @Idempotent
    List<OpenMatter> takeUp(TakeUp matters);

    @GET
    @Path("daily-report")
    DailyReport dailyReport(
            @QueryParam("date") @Nullable LocalDate date,
            @QueryParam("at") @Nullable String at,
            @QueryParam("zone") @Nullable String zone,
            @QueryParam("index") List<String> index);

    @POST
    @Path("desk-links")
    DeskLink deskLink();

    @GET
    @Path("progress")
    PublicationProgress progress();
}
