package org.indexwerk.platform.security;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.platform.problems.Refusal;

/** Routes of each kind, for {@link RepliesTest}. */
@Path("/sample")
public class SampleResource implements TokenDirectory {
    @Inject
    SecurityIdentity identity;

    @Inject
    Clock clock;

    @Inject
    People people;

    public record Order(@Positive int count, LocalDate date) {}

    @Override
    public Optional<Caller> find(String hash) {
        return Stream.of("Acme", "Hasty")
                .filter(name -> hash.equals(Tokens.hash("iw_" + name.toLowerCase(Locale.ROOT))))
                .map(name -> new Caller(name, Roles.VENDOR))
                .findAny();
    }

    @GET
    @Path("/name")
    @RolesAllowed({Roles.FEED, Roles.VENDOR})
    public String name() {
        return identity.getPrincipal().getName();
    }

    @GET
    @Path("/approval")
    @RolesAllowed(Roles.FEED)
    public void approve(@QueryParam("author") String author) {
        people.requireSecondPerson(identity, author);
    }

    @GET
    @Path("/unannotated")
    public String unannotated() {
        return "secret";
    }

    @GET
    @Path("/today")
    @PermitAll
    public String today(@QueryParam("from") LocalDate from, @QueryParam("limit") int limit) {
        return LocalDate.now(clock).toString();
    }

    @POST
    @Path("/orders")
    @Consumes("application/json")
    @PermitAll
    public String order(@Valid Order order) {
        throw order.count() == 1
                ? new Refusal(409, "There is one already.").with("problems", List.of("first"))
                : new IllegalStateException("This failure is the test's own.");
    }
}
