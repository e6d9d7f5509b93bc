package org.indexwerk.publication.desk;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import org.indexwerk.platform.problems.ProblemReplies;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.site.Html;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers a browser that asks for no page of the desk with a page, where the API would answer in JSON. */
public class WrongAddresses {
    /** The address of a form stays in the address bar after a refusal or a preview, and so gets reloaded. */
    @ServerExceptionMapper
    public Response formsAddress(NotAllowedException failure, RoutingContext request) {
        boolean reads =
                Set.of("GET", "HEAD").contains(request.request().method().name());
        return reads && isOfTheDesk(request)
                ? Html.redirect(pageOf(request.normalizedPath()))
                : new ProblemReplies().web(failure);
    }

    @ServerExceptionMapper
    public Response noSuchPage(NotFoundException failure, RoutingContext request) {
        return isOfTheDesk(request)
                ? Html.problem(new Refusal(404, "The desk has no page at this address."))
                : new ProblemReplies().web(failure);
    }

    private static boolean isOfTheDesk(RoutingContext request) {
        return request.normalizedPath().startsWith("/desk/");
    }

    /** A form lies below its page, which is a section such as /desk/vendors, or one thing in that section. */
    private static String pageOf(String formsPath) {
        List<String> segments =
                List.of(formsPath.substring(1).replaceFirst("/$", "").split("/", -1));
        return "/" + String.join("/", segments.subList(0, Math.min(segments.size() - 1, 3)));
    }
}
