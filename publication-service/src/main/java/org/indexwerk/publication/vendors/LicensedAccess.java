package org.indexwerk.publication.vendors;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.indexwerk.platform.security.Caller;
import org.indexwerk.platform.security.People;
import org.indexwerk.platform.security.Roles;
import org.indexwerk.platform.security.TokenDirectory;
import org.indexwerk.publication.access.Access;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.access.Viewer;

/**
 * Applies licences to the service's routes. Staff see everything, a vendor sees what its licences give and no more, and
 * everyone else sees what has been made public.
 */
@ApplicationScoped
class LicensedAccess implements Access, TokenDirectory {
    /** A vendor's caller name ends in its credential's number, so that an open stream notices a revocation. */
    private static final String CREDENTIAL_MARK = "#";

    private final Register register;
    private final People people;
    private final Clock clock;

    LicensedAccess(Register register, People people, Clock clock) {
        this.register = register;
        this.people = people;
        this.clock = clock;
    }

    @Override
    public Optional<Caller> find(String hash) {
        Instant now = clock.instant();
        return register.fresh().endpoints().stream()
                .filter(endpoint -> endpoint.channel().equals(RestChannel.NAME))
                .flatMap(endpoint -> endpoint.credentials().stream()
                        .filter(credential -> hash.equals(credential.hash()) && credential.isValidAt(now))
                        .map(credential ->
                                new Caller(endpoint.vendor() + CREDENTIAL_MARK + credential.id(), Roles.VENDOR)))
                .findFirst();
    }

    @Override
    public Viewer viewer(SecurityIdentity caller) {
        // An injected identity can be read only during its request, and a stream keeps asking after that.
        SecurityIdentity identity = QuarkusSecurityIdentity.builder(caller).build();
        Viewer byRole = byRole(identity);
        return index -> people.isRemoved(identity) ? Grant.NONE : byRole.grant(index);
    }

    private Viewer byRole(SecurityIdentity identity) {
        if (identity.hasRole(Roles.OPERATOR) || identity.hasRole(Roles.COMMITTEE)) {
            return index -> Grant.FULL;
        }
        if (!identity.hasRole(Roles.VENDOR)) {
            return this::openGrant;
        }
        String caller = identity.getPrincipal().getName();
        int mark = People.isFromProvider(identity) ? -1 : caller.indexOf(CREDENTIAL_MARK);
        String vendor = mark < 0 ? caller : caller.substring(0, mark);
        // An identity provider's token has the vendor's bare name, and is revoked there.
        Predicate<Endpoint.Credential> isCallers =
                credential -> mark < 0 || caller.endsWith(CREDENTIAL_MARK + credential.id());
        return index -> {
            Terms terms = register.current();
            if (mark < 0 && !terms.vendors().contains(vendor)) {
                return openGrant(index);
            }
            Instant now = clock.instant();
            boolean valid = terms.endpoint(vendor, RestChannel.NAME).stream()
                    .flatMap(endpoint -> endpoint.credentials().stream())
                    .anyMatch(credential -> isCallers.test(credential) && credential.isValidAt(now));
            return valid ? terms.grant(vendor, RestChannel.NAME, index, now) : Grant.NONE;
        };
    }

    private Grant openGrant(String index) {
        return register.current().visitorsGrant(index);
    }
}
