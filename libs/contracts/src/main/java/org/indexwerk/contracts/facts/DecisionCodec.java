package org.indexwerk.contracts.facts;

import java.time.LocalDate;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.formats.definitions.DefinitionReader;

/** The stored form of a {@link Decision}. */
final class DecisionCodec {
    private DecisionCodec() {}

    static void write(WireWriter out, Decision decision) {
        out.text(decision.index())
                .date(decision.effective())
                .text(decision.type().name());
        Decision.Terms terms = decision.terms();
        if (terms instanceof Decision.Amendment amendment) {
            out.text(amendment.text());
        } else if (terms instanceof Decision.Replacement replacement) {
            out.text(replacement.underlying());
        } else if (terms instanceof Decision.Rescaling rescaling) {
            out.number(rescaling.factor());
        } else if (terms instanceof Decision.JudgedPrice price) {
            out.text(price.instrument()).number(price.price());
        } else if (terms instanceof Decision.MarketDisruption disruption) {
            out.text(disruption.instrumentOrExchange())
                    .text(disruption.kind().name())
                    .optionalDate(disruption.until());
        } else if (terms instanceof Decision.Exclusion exclusion) {
            out.text(exclusion.instrument()).optionalDate(exclusion.until());
        } else if (terms instanceof Decision.SelectionOverride override) {
            out.each(override.weights().entrySet(), (to, member) -> to.text(member.getKey())
                    .number(member.getValue()));
        }
        out.text(decision.reason());
    }

    static Decision read(WireReader in) {
        String index = in.text();
        LocalDate effective = in.date();
        Decision.Terms terms =
                switch (Decision.Type.valueOf(in.text())) {
                    case AMEND -> {
                        String text = in.text();
                        yield new Decision.Amendment(DefinitionReader.read(index + ".yaml", text), text);
                    }
                    case REPLACE -> new Decision.Replacement(in.text());
                    case RESCALE -> new Decision.Rescaling(in.number());
                    case PRICE -> new Decision.JudgedPrice(in.text(), in.number());
                    case DISRUPTION ->
                        new Decision.MarketDisruption(in.text(), Disruption.Kind.valueOf(in.text()), in.optionalDate());
                    case EXCLUDE -> new Decision.Exclusion(in.text(), in.optionalDate());
                    case OVERRIDE -> new Decision.SelectionOverride(in.byName(WireReader::number));
                    case SUSPEND -> new Decision.Suspension();
                    case RESUME -> new Decision.Resumption();
                    case TERMINATE -> new Decision.Termination();
                };
        return new Decision(index, effective, terms, in.text());
    }
}
