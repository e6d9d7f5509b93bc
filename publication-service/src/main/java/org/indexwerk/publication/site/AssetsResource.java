package org.indexwerk.publication.site;

import io.quarkus.vertx.http.Compressed;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.formats.factsheet.Assets;

/** Serves the assets that the site shares with the command line's report, beside its own static files. */
@Path("/site/{name: site\\.css|print\\.css|icon\\.svg|plot\\.js|lines\\.js}")
@PermitAll
class AssetsResource {
    private static final Map<String, String> TYPES =
            Map.of("css", "text/css", "svg", "image/svg+xml", "js", "text/javascript");

    @GET
    @Compressed
    @Operation(hidden = true)
    public Response asset(@PathParam("name") String name) {
        return Response.ok(Assets.text(name), TYPES.get(name.substring(name.indexOf('.') + 1)) + ";charset=UTF-8")
                .header(HttpHeaders.CACHE_CONTROL, "public, max-age=600")
                .build();
    }
}
