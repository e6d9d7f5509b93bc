package org.indexwerk.engine.actions;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Staleness;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.engine.fx.Conversion;
import org.jspecify.annotations.Nullable;

/** The engine's first step: action + tax + FX gives an {@link Adjustment}. */
public final class ActionTerms {
    private final Facts facts;

    public ActionTerms(Facts facts) {
        this.facts = facts;
    }

    /** The instrument's adjustments, in the order in which they apply. */
    public List<Adjustment> of(String instrument) {
        return facts.actionsOf(instrument).stream()
                .map(action -> new Draft(action).resolve())
                .toList();
    }

    /** One action's terms in words, whatever its status, such as "split 4 for 1". */
    public String words(CorporateAction action) {
        return new Draft(action).resolve().workings().text();
    }

    /** One action on its way to an adjustment. */
    private final class Draft {
        private final CorporateAction action;
        private final Instrument issuer;
        private final StringBuilder words = new StringBuilder();
        private final List<FactRef> read = new ArrayList<>();
        private @Nullable String unconverted;
        private @Nullable String staleRate;
        private @Nullable String problem;

        Draft(CorporateAction action) {
            this.action = action;
            issuer = facts.instrument(action.instrument(), action.exDate());
            read.add(action.ref());
            words.append(action.type().label());
        }

        Adjustment resolve() {
            CorporateAction.Terms terms = action.terms();
            if (terms instanceof CorporateAction.Payment payment) {
                words.append(" of ").append(text(payment.amount()));
                return done(cash(payment.amount() * rate(payment.currency())), 0, 0, null, 0, null);
            }
            if (terms instanceof CorporateAction.SpinOff spinOff) {
                ratio(spinOff.newShares(), spinOff.oldShares()).append(" of ").append(spinOff.other());
                Double price = spinOff.price();
                if (price != null) {
                    words.append(" at ").append(text(price));
                    price *= rate(spinOff.currency());
                }
                return done(Adjustment.Cash.NONE, spinOff.newShares(), spinOff.oldShares(), price, 0, spinOff.other());
            }
            if (terms instanceof CorporateAction.Rights rights) {
                ratio(rights.newShares(), rights.oldShares()).append(" at ").append(text(rights.price()));
                double rate = rate(rights.currency());
                return done(
                        Adjustment.Cash.NONE,
                        rights.newShares(),
                        rights.oldShares(),
                        rights.price() * rate,
                        rights.disadvantage() * rate,
                        null);
            }
            if (terms instanceof CorporateAction.Split split) {
                return shares(split.newShares(), split.oldShares());
            }
            if (terms instanceof CorporateAction.StockDividend dividend) {
                return shares(dividend.newShares(), dividend.oldShares());
            }
            if (terms instanceof CorporateAction.StockMerger merger) {
                ratio(merger.newShares(), merger.oldShares()).append(" of ").append(merger.other());
                return done(Adjustment.Cash.NONE, merger.newShares(), merger.oldShares(), null, 0, merger.other());
            }
            String other = terms instanceof CorporateAction.Replacement replacement ? replacement.other() : null;
            words.append(other == null ? "" : " by " + other);
            return done(Adjustment.Cash.NONE, 0, 0, null, 0, other);
        }

        private Adjustment shares(double newShares, double oldShares) {
            ratio(newShares, oldShares);
            return done(Adjustment.Cash.NONE, newShares, oldShares, null, 0, null);
        }

        private StringBuilder ratio(double newShares, double oldShares) {
            return words.append(' ').append(text(newShares)).append(" for ").append(text(oldShares));
        }

        private Adjustment.Cash cash(double gross) {
            if (action.type() == CorporateAction.Type.CAPITAL_RETURN) {
                return new Adjustment.Cash(gross, gross, gross, null);
            }
            double priceReturn = action.type() == CorporateAction.Type.SPECIAL_DIVIDEND ? gross : 0;
            String country = issuer.country();
            Withholding tax = facts.withholdingOf(issuer, action.exDate()).orElse(null);
            if (tax == null && country == null) {
                return new Adjustment.Cash(
                        gross,
                        0,
                        priceReturn,
                        issuer.id()
                                + " has no country, so its withholding rate is not known. Give it one in instruments.csv, or set 'returns: gross'.");
            }
            if (tax == null) {
                return new Adjustment.Cash(
                        gross,
                        0,
                        priceReturn,
                        "There is no withholding rate for " + country
                                + " on that date. Add one to withholding.csv, 0 if nothing is withheld.");
            }
            words.append(" (")
                    .append(tax.instrument() == null ? country + " withholds " : "its own withholding rate is ")
                    .append(text(tax.ratePercent()))
                    .append("%)");
            read.add(FactRef.of(FactRef.Kind.WITHHOLDING, tax.subject(), tax.validFrom()));
            return new Adjustment.Cash(gross, gross * (1 - tax.ratePercent() / 100), priceReturn, null);
        }

        /** Into the trading currency, at the rate of the day before the ex-date. */
        private double rate(@Nullable String stated) {
            String trading = issuer.currency();
            words.append(stated == null ? "" : " " + stated);
            if (stated == null || stated.equals(trading)) {
                return 1;
            }
            if (trading == null) {
                unconverted = stated;
                return 1;
            }
            Conversion conversion = new Conversion(facts, stated, trading);
            LocalDate eve = action.exDate().minusDays(1);
            try {
                Conversion.Quote quote = conversion.on(eve);
                words.append(" × ")
                        .append(text(quote.rate()))
                        .append(' ')
                        .append(trading)
                        .append('/')
                        .append(stated);
                read.addAll(quote.facts());
                staleRate =
                        Staleness.warning(conversion.name(), quote.date(), eve).orElse(null);
                return quote.rate();
            } catch (CalculationException noRate) {
                problem = noRate.getMessage();
                return 1;
            }
        }

        private Adjustment done(
                Adjustment.Cash cash,
                double newShares,
                double oldShares,
                @Nullable Double price,
                double disadvantage,
                @Nullable String other) {
            return new Adjustment(
                    action.instrument(),
                    action.exDate(),
                    action.type(),
                    action.key(),
                    cash,
                    newShares,
                    oldShares,
                    price,
                    disadvantage,
                    other,
                    unconverted,
                    new Adjustment.Workings(words.toString(), List.copyOf(read), staleRate),
                    problem);
        }
    }
}
