package org.indexwerk.engine.facts;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.definition.FixedWeights;
import org.indexwerk.engine.definition.IndexDefinition;
import org.jspecify.annotations.Nullable;

/** What the committee has decided for one index. It is a fact like any other, and moves no close before its date. */
public record Decision(String index, LocalDate effective, Terms terms, String reason) {
    /** The order in which decisions apply. */
    public static final Comparator<Decision> ORDER = Comparator.comparing(Decision::effective)
            .thenComparing(Decision::type)
            .thenComparing(Decision::key);

    private static final int LONGEST_REASON = 2000;
    private static final double LARGEST_FACTOR = 1e9;

    public Decision {
        require(!reason.isBlank(), "reason", "A decision needs a reason. Say why it is taken.");
        require(
                reason.length() <= LONGEST_REASON,
                "reason",
                "The reason is longer than " + LONGEST_REASON + " characters. Shorten it.");
        LocalDate until = terms instanceof Exclusion exclusion
                ? exclusion.until()
                : terms instanceof MarketDisruption disruption ? disruption.until() : null;
        require(
                until == null || !until.isBefore(effective),
                "until",
                "'until' lies before the effective date. Move one of them.");
        if (terms instanceof Amendment amendment && !amendment.definition().id().equals(index)) {
            throw new InvalidValueException(
                    "definition",
                    "The definition is that of " + amendment.definition().id() + ", but the decision is about " + index
                            + ". An index keeps its id.");
        }
    }

    /** In the order in which those of one day apply. */
    public enum Type {
        AMEND,
        REPLACE,
        RESCALE,
        PRICE,
        DISRUPTION,
        EXCLUDE,
        OVERRIDE,
        SUSPEND,
        RESUME,
        TERMINATE;

        /** As a book writes it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What was decided. */
    public sealed interface Terms {
        Type type();

        /** The instrument or exchange that it is about, where an index can have one such decision a day for each. */
        default @Nullable String subject() {
            return null;
        }
    }

    /** A new version of the whole definition, with the text that it was read from. */
    public record Amendment(IndexDefinition definition, String text) implements Terms {
        @Override
        public Type type() {
            return Type.AMEND;
        }
    }

    /** An index that has one underlying moves to another underlying. */
    public record Replacement(String underlying) implements Terms {
        @Override
        public Type type() {
            return Type.REPLACE;
        }
    }

    /** The level is multiplied by {@code factor}. Indices on this one treat that as a split. */
    public record Rescaling(double factor) implements Terms {
        public Rescaling {
            require(
                    factor >= 1 / LARGEST_FACTOR && factor <= LARGEST_FACTOR && factor != 1,
                    "factor",
                    "The factor must lie between 0.000000001 and 1000000000, and not be 1. 1000 turns 0.02 into 20.");
        }

        @Override
        public Type type() {
            return Type.RESCALE;
        }
    }

    /** A close by expert judgement, in the instrument's trading currency. It takes the place of any from the market. */
    public record JudgedPrice(String instrument, double price) implements Terms {
        public JudgedPrice {
            require(price > 0 && Double.isFinite(price), "price", "The price must be above zero.");
        }

        @Override
        public Type type() {
            return Type.PRICE;
        }

        @Override
        public String subject() {
            return instrument;
        }
    }

    /** A disruption of an instrument or an exchange, on the effective date or from then through {@code until}. */
    public record MarketDisruption(
            String instrumentOrExchange,
            Disruption.Kind kind,
            @Nullable LocalDate until) implements Terms {
        @Override
        public Type type() {
            return Type.DISRUPTION;
        }

        @Override
        public String subject() {
            return instrumentOrExchange;
        }
    }

    /** A stock is left out of the reviews whose adjustment is scheduled from the effective date through {@code until}. */
    public record Exclusion(String instrument, @Nullable LocalDate until) implements Terms {
        @Override
        public Type type() {
            return Type.EXCLUDE;
        }

        @Override
        public String subject() {
            return instrument;
        }
    }

    /** The outcome of the review whose adjustment is scheduled on the effective date. */
    public record SelectionOverride(Map<String, Double> weights) implements Terms {
        public SelectionOverride {
            weights = FixedWeights.checked(weights, "weights");
        }

        @Override
        public Type type() {
            return Type.OVERRIDE;
        }
    }

    /** No day is a calculation day, until a resumption or the termination. */
    public record Suspension() implements Terms {
        @Override
        public Type type() {
            return Type.SUSPEND;
        }
    }

    /** Ends a suspension. */
    public record Resumption() implements Terms {
        @Override
        public Type type() {
            return Type.RESUME;
        }
    }

    /** The first close on or after the effective date is the last. */
    public record Termination() implements Terms {
        @Override
        public Type type() {
            return Type.TERMINATE;
        }
    }

    public Type type() {
        return terms.type();
    }

    /** Tells this decision from the index's others of the same date. */
    public String key() {
        String subject = terms.subject();
        return type().label() + (subject == null ? "" : ":" + subject);
    }

    public FactRef ref() {
        return new FactRef(FactRef.Kind.DECISION, index, effective, key());
    }
}
