package org.indexwerk.publication.messages;

import static org.indexwerk.engine.InvalidValueException.require;

import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.smallrye.mutiny.TimeoutException;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.publication.deliveries.Outcome;

/** Hands messages to the mail server, as plain text. */
@ApplicationScoped
class Mails {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Pattern ADDRESS =
            Pattern.compile("[\\w!#$%&'*+/=?^`{|}~.-]{1,64}@[A-Za-z0-9][A-Za-z0-9.-]{0,252}");

    private final ReactiveMailer mailer;
    private final Optional<String> sender;

    Mails(ReactiveMailer mailer, @ConfigProperty(name = "quarkus.mailer.from") Optional<String> sender) {
        this.mailer = mailer;
        this.sender = sender;
    }

    /** Returns the address, unless it is malformed or no mail can be sent. */
    String check(String given) {
        String address = given.strip();
        require(
                ADDRESS.matcher(address).matches(),
                "mail",
                "That is no mail address. Write one address like ops@example.org, without a name.");
        if (sender.isEmpty()) {
            throw new Refusal(
                    409,
                    "No mail can be sent yet. Start publication with QUARKUS_MAILER_FROM, QUARKUS_MAILER_HOST and"
                            + " QUARKUS_MAILER_PORT set.");
        }
        return address;
    }

    Outcome send(String address, String reference, Message message, String deskUrl) {
        Mail mail = Mail.withText(address, "[Indexwerk] " + message.subject(), message.body(deskUrl) + "\n")
                .addHeader("Auto-Submitted", "auto-generated")
                .addHeader("Indexwerk-Reference", reference);
        try {
            mailer.send(mail).await().atMost(TIMEOUT);
            return Outcome.of(Outcome.Kind.DELIVERED, "Accepted.");
        } catch (TimeoutException e) {
            return Outcome.of(
                    Outcome.Kind.UNAVAILABLE, "The mail server gave no answer within " + TIMEOUT.toSeconds() + " s.");
        } catch (RuntimeException e) {
            return Outcome.unavailable(Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
