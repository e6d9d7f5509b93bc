package org.indexwerk.publication.api;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.publication.AnnouncementPage;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.views.AnnouncementPages;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jspecify.annotations.Nullable;

/** The announcements of all indices that the caller may see. */
@Path("/api/v1/announcements")
@Tag(name = "Announcements")
@PermitAll
public class AnnouncementsResource {
    private static final int LARGEST_PAGE = 1000;

    private final Views views;
    private final Replies replies;
    private final AnnouncementPages pages;

    AnnouncementsResource(Views views, Replies replies, AnnouncementPages pages) {
        this.views = views;
        this.replies = replies;
        this.pages = pages;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "The announcements of all indices or of one, newest first; send 'next' back as 'after'")
    @APIResponse(responseCode = "200", content = @Content(schema = @Schema(implementation = AnnouncementPage.class)))
    public Response list(
            @QueryParam("index") @Nullable String index,
            @QueryParam("after") @Nullable String after,
            @QueryParam("limit") @Nullable String limit) {
        long size = Query.count("limit", limit, AnnouncementPages.USUAL_SIZE);
        if (size < 1 || size > LARGEST_PAGE) {
            throw new Refusal(400, "'limit' must be from 1 to " + LARGEST_PAGE + ".");
        }
        List<IndexView> indices = index == null || index.isEmpty() ? views.search(null) : List.of(views.of(index));
        return replies.json(pages.below(Query.count("after", after, Long.MAX_VALUE), indices, (int) size));
    }
}
