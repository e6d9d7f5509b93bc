package org.indexwerk.engine.facts;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An event in an issuer's life, which takes effect at the start of its ex-date. */
public record CorporateAction(
        String instrument,
        LocalDate exDate,
        Terms terms,
        @Nullable String id,
        Status status) {

    public CorporateAction {
        String other = terms instanceof SpinOff spinOff
                ? spinOff.other()
                : terms instanceof Replacement replacement
                        ? replacement.other()
                        : terms instanceof StockMerger merger ? merger.other() : null;
        require(!instrument.equals(other), "other", "'other' is the instrument itself. Name the new one.");
    }

    /** A confirmed action. */
    public CorporateAction(String instrument, LocalDate exDate, Terms terms, @Nullable String id) {
        this(instrument, exDate, terms, id, Status.CONFIRMED);
    }

    /** Only a confirmed action moves an index. A held one waits for a person. */
    public enum Status {
        ANNOUNCED,
        CONFIRMED,
        HELD,
        CANCELLED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether it may still be confirmed. */
        public boolean isOpen() {
            return this == ANNOUNCED || this == HELD;
        }
    }

    /** The types of a book's {@code actions.csv}, in the order in which those of one day apply. */
    public enum Type {
        CASH_DIVIDEND,
        SPECIAL_DIVIDEND,
        CAPITAL_RETURN,
        SPIN_OFF,
        RIGHTS,
        SPLIT,
        STOCK_DIVIDEND,
        MERGER,
        TAKEOVER,
        DELISTING,
        NATIONALISATION,
        INSOLVENCY,
        REPLACEMENT;

        /** As a book writes it: {@code cash_dividend}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether the stock can never be selected again. */
        public boolean bars() {
            return this == MERGER || this == DELISTING || this == NATIONALISATION || this == INSOLVENCY;
        }

        /** Whether a basket stops following the stock's price. */
        public boolean freezes() {
            return this == MERGER || this == DELISTING || this == NATIONALISATION || this == TAKEOVER;
        }
    }

    /** What happens. Where terms have a currency, none means the instrument's own. */
    public sealed interface Terms {
        Type type();
    }

    /** A cash dividend, a special dividend or a capital return of {@code amount} a share. */
    public record Payment(
            Type type, double amount, @Nullable String currency) implements Terms {
        public Payment {
            require(
                    type == Type.CASH_DIVIDEND || type == Type.SPECIAL_DIVIDEND || type == Type.CAPITAL_RETURN,
                    "type",
                    "This type pays no cash.");
            require(amount >= 0 && Double.isFinite(amount), "amount", "The amount must not be negative.");
        }
    }

    /** {@code newShares} of {@code other} for every {@code oldShares} held, each worth {@code price}. */
    public record SpinOff(
            String other,
            double newShares,
            double oldShares,
            @Nullable Double price,
            @Nullable String currency) implements Terms {
        public SpinOff {
            checkRatio(newShares, oldShares);
            require(
                    price == null || (price >= 0 && Double.isFinite(price)),
                    "price",
                    "The price must not be negative.");
        }

        @Override
        public Type type() {
            return Type.SPIN_OFF;
        }
    }

    /** The right to buy {@code newShares} for every {@code oldShares} at {@code price}; they miss a dividend of {@code disadvantage}. */
    public record Rights(
            double newShares,
            double oldShares,
            double price,
            double disadvantage,
            @Nullable String currency) implements Terms {
        public Rights {
            checkRatio(newShares, oldShares);
            require(
                    price >= 0 && Double.isFinite(price),
                    "price",
                    "The price must not be negative. Write 0 for an issue from reserves.");
            require(
                    disadvantage >= 0 && Double.isFinite(disadvantage),
                    "disadvantage",
                    "The disadvantage must not be negative.");
        }

        @Override
        public Type type() {
            return Type.RIGHTS;
        }
    }

    /** {@code newShares} in place of every {@code oldShares}: a 4-for-1 split is (4, 1). */
    public record Split(double newShares, double oldShares) implements Terms {
        public Split {
            checkRatio(newShares, oldShares);
        }

        @Override
        public Type type() {
            return Type.SPLIT;
        }
    }

    /** {@code newShares} on top of every {@code oldShares}: a 10% stock dividend is (1, 10). */
    public record StockDividend(double newShares, double oldShares) implements Terms {
        public StockDividend {
            checkRatio(newShares, oldShares);
        }

        @Override
        public Type type() {
            return Type.STOCK_DIVIDEND;
        }
    }

    /** A merger, takeover, delisting, nationalisation or insolvency. */
    public record Extraordinary(Type type) implements Terms {
        public Extraordinary {
            require(type.bars() || type.freezes(), "type", "This type needs terms.");
        }
    }

    /** A merger that pays {@code newShares} of {@code other} for every {@code oldShares}. */
    public record StockMerger(String other, double newShares, double oldShares) implements Terms {
        public StockMerger {
            checkRatio(newShares, oldShares);
        }

        @Override
        public Type type() {
            return Type.MERGER;
        }
    }

    /** A factor index moves to {@code other}. */
    public record Replacement(String other) implements Terms {
        @Override
        public Type type() {
            return Type.REPLACEMENT;
        }
    }

    public Type type() {
        return terms.type();
    }

    public boolean isConfirmed() {
        return status == Status.CONFIRMED;
    }

    public CorporateAction with(Status other) {
        return new CorporateAction(instrument, exDate, terms, id, other);
    }

    public CorporateAction withId(@Nullable String other) {
        return new CorporateAction(instrument, exDate, terms, other, status);
    }

    /** Tells this action from the instrument's others of the same ex-date. */
    public String key() {
        String child = terms instanceof SpinOff spinOff ? ":" + spinOff.other() : "";
        return type().label() + child + (id == null ? "" : "#" + id);
    }

    /** By which a person names it: {@code V/2019-05-16/cash_dividend}. */
    public String fullKey() {
        return instrument + "/" + exDate + "/" + key();
    }

    public FactRef ref() {
        return new FactRef(FactRef.Kind.ACTION, instrument, exDate, key());
    }

    private static void checkRatio(double newShares, double oldShares) {
        require(
                newShares > 0 && Double.isFinite(newShares),
                "new",
                "'new' must be above zero. A 4-for-1 split is new=4, old=1.");
        require(
                oldShares > 0 && Double.isFinite(oldShares),
                "old",
                "'old' must be above zero. A 4-for-1 split is new=4, old=1.");
    }
}
