package org.indexwerk.publication.desk;

import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.ws.rs.core.Response;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.signin.Form;
import org.indexwerk.publication.signin.SignInPages;
import org.indexwerk.publication.signin.SignInResource;
import org.indexwerk.publication.signin.Visitor;
import org.indexwerk.publication.site.Html;

/** What holds for every page of the desk: a sign-in, no forged form, and an error as a page. */
@DeskPage
@Interceptor
@Priority(Interceptor.Priority.APPLICATION)
class DeskGuard {
    private final Visitor visitor;
    private final SignInPages signIn;
    private final Desk desk;
    private final Turns turns;
    private final RoutingContext request;

    DeskGuard(Visitor visitor, SignInPages signIn, Desk desk, Turns turns, RoutingContext request) {
        this.visitor = visitor;
        this.signIn = signIn;
        this.desk = desk;
        this.turns = turns;
        this.request = request;
    }

    /** A page holds a thread while it waits for this service's own API, so the pages must never take all threads. */
    @Singleton
    static class Turns {
        final Semaphore free = new Semaphore(32);
    }

    @AroundInvoke
    Object guard(InvocationContext page) throws Exception {
        boolean reads =
                Set.of("GET", "HEAD").contains(request.request().method().name());
        if (!visitor.signedIn()) {
            // A provider may send someone straight back, who would not notice that their form has done nothing.
            return toSignIn(reads ? signIn.leadingTo(request.request().uri()) : SignInResource.PATH);
        }
        if (!turns.free.tryAcquire()) {
            return Html.problem(new Refusal(503, "The desk is busy, and has done nothing. Reload in a moment."));
        }
        try {
            if (!reads) {
                desk.filledIn(genuineForm(page));
            }
            return page.proceed();
        } catch (Declined declined) {
            return desk.failure(declined);
        } catch (Refusal refusal) {
            return desk.failure(Declined.of(refusal));
        } catch (DatabaseException failure) {
            return Html.problem(failure);
        } finally {
            turns.free.release();
        }
    }

    private Form genuineForm(InvocationContext page) {
        return Stream.of(page.getParameters())
                .filter(Form.class::isInstance)
                .map(Form.class::cast)
                .filter(visitor::sent)
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        403,
                        "Nothing was done: that form is from before your sign-in, or from another site. Go back, reload"
                                + " the page, and send it again."));
    }

    /** htmx would put the form that a redirect leads to inside the page. */
    private Response toSignIn(String address) {
        return request.request().getHeader("HX-Request") == null
                ? Html.redirect(address)
                : Response.noContent().header("HX-Redirect", address).build();
    }
}
