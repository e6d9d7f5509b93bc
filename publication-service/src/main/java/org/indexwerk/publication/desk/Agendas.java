package org.indexwerk.publication.desk;

import jakarta.enterprise.context.ApplicationScoped;
import org.indexwerk.contracts.publication.ReviewReminder;
import org.indexwerk.publication.indices.HeldIndices;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.messages.Recipients;
import org.indexwerk.publication.methodology.MethodologyReviews;
import org.indexwerk.publication.vendors.VendorViews;

/** The one list of matters that Today and the messages share: what the other services report, and this one's own. */
@ApplicationScoped
public class Agendas {
    private final Services services;
    private final HeldIndices held;
    private final MethodologyReviews reviews;
    private final VendorViews vendors;
    private final Recipients recipients;

    Agendas(
            Services services,
            HeldIndices held,
            MethodologyReviews reviews,
            VendorViews vendors,
            Recipients recipients) {
        this.services = services;
        this.held = held;
        this.reviews = reviews;
        this.vendors = vendors;
        this.recipients = recipients;
    }

    /** What an operator would find on Today. It needs no request, and asks the services with that token. */
    public Agenda askWith(String token) {
        return of(new Survey(services.askerWith(token), true), "", true);
    }

    Agenda of(Survey survey, String person, boolean operator) {
        Agenda agenda = survey.agenda(person, held::of);
        agenda.add(reviews.reminders().stream()
                .filter(ReviewReminder::due)
                .map(Matters::of)
                .toList());
        if (operator) {
            agenda.add(Matters.ofVendors(vendors.all()));
            agenda.add(Matters.ofRecipients(recipients.views()));
        }
        return agenda;
    }
}
