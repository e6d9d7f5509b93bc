package org.indexwerk.publication.api;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.indexwerk.contracts.publication.AnnouncementPage;
import org.indexwerk.publication.announcements.AtomFeed;
import org.indexwerk.publication.views.AnnouncementPages;
import org.indexwerk.publication.views.IndexView;
import org.indexwerk.publication.views.Views;
import org.jspecify.annotations.Nullable;

/** The announcements that the caller may see, for a feed reader. */
@Path(AtomFeed.PATH)
@Tag(name = "Announcements")
@PermitAll
public class AtomResource {
    private final Views views;
    private final Replies replies;
    private final AnnouncementPages pages;
    private final AtomFeed feed;

    AtomResource(Views views, Replies replies, AnnouncementPages pages, AtomFeed feed) {
        this.views = views;
        this.replies = replies;
        this.pages = pages;
        this.feed = feed;
    }

    @GET
    @Operation(summary = "The announcements of all indices or of one, as an Atom feed")
    @APIResponse(responseCode = "200", content = @Content(mediaType = AtomFeed.TYPE))
    public Response feed(@QueryParam("index") @Nullable String index, @QueryParam("after") @Nullable String after) {
        IndexView only = index == null || index.isEmpty() ? null : views.of(index);
        AnnouncementPage page = pages.below(
                Query.count("after", after, Long.MAX_VALUE),
                only == null ? views.search(null) : List.of(only),
                AnnouncementPages.USUAL_SIZE);
        String xml = feed.write(only == null ? null : only.index().id(), page.items(), page.next());
        return replies.tagged(xml, MediaType.valueOf(AtomFeed.TYPE).withCharset("UTF-8"))
                .build();
    }
}
