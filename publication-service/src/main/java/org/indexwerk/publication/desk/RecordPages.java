package org.indexwerk.publication.desk;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.indexwerk.contracts.records.FoundRecords;
import org.indexwerk.contracts.records.RecordEntry;
import org.indexwerk.contracts.records.RecordQuery;
import org.indexwerk.contracts.records.Verification;
import org.indexwerk.publication.signin.Form;
import org.jspecify.annotations.Nullable;

/** Who did what, and why: one search over the records of all services. */
@Path("/desk/records")
@PermitAll
@DeskPage
public class RecordPages {
    private static final int ROWS = 50;
    private static final List<String> FILTERS = List.of("text", "who", "action", "subject", "from", "to");

    private final Desk desk;
    private final Services services;

    RecordPages(Desk desk, Services services) {
        this.desk = desk;
        this.services = services;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance records(
                Map<String, String> filters, List<RecordEntry> acts, List<String> missing, @Nullable String more);

        static native TemplateInstance verification(List<Verification> chains, List<String> missing);
    }

    @GET
    public Response search(UriInfo uri) {
        MultivaluedMap<String, String> asked = uri.getQueryParameters();
        Map<String, String> filters = new LinkedHashMap<>();
        FILTERS.forEach(name -> filters.put(
                name, Objects.requireNonNullElse(asked.getFirst(name), "").strip()));
        RecordQuery query = new RecordQuery(
                filters.get("text"),
                filters.get("who"),
                filters.get("action"),
                filters.get("subject"),
                filters.get("from"),
                filters.get("to"));
        String after = asked.getFirst("after");
        List<Supplier<FoundRecords>> replies = Services.ALL.stream()
                .map(service -> services.glanceAtRecords(service, records -> records.search(query, after, ROWS)))
                .toList();
        Set<String> missing = new LinkedHashSet<>();
        List<FoundRecords> pages = answered(replies, missing);
        List<RecordEntry> acts = pages.stream()
                .flatMap(page -> page.items().stream())
                .sorted(RecordEntry.NEWEST_FIRST)
                .toList();
        List<RecordEntry> shown = acts.stream().limit(ROWS).toList();
        String more = null;
        if (acts.size() > ROWS || pages.stream().anyMatch(page -> page.next() != null)) {
            more = Links.with(
                    "/desk/records", "after", shown.get(shown.size() - 1).cursor());
            for (Map.Entry<String, String> filter : filters.entrySet()) {
                more = Links.with(more, filter.getKey(), filter.getValue());
            }
        }
        return desk.show(Templates.records(filters, shown, List.copyOf(missing), more));
    }

    /** A form, because it reads every record, which no link that a browser fetches ahead should start. */
    @POST
    @Path("verification")
    public Response verify(@BeanParam Form form) {
        Set<String> missing = new LinkedHashSet<>();
        List<Verification> chains = answered(
                Services.ALL.stream()
                        .<Supplier<Verification>>map(
                                service -> () -> services.records(service).verify(List.of()))
                        .toList(),
                missing);
        return desk.show(Templates.verification(chains, List.copyOf(missing)));
    }

    private static <T> List<T> answered(List<Supplier<T>> replies, Set<String> missing) {
        List<T> answers = new ArrayList<>();
        for (Supplier<T> reply : replies) {
            try {
                answers.add(reply.get());
            } catch (Declined declined) {
                missing.add(declined.detail());
            }
        }
        return answers;
    }
}
