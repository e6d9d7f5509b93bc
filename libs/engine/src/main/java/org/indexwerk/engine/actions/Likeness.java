package org.indexwerk.engine.actions;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Payment;
import org.indexwerk.engine.facts.CorporateAction.Rights;
import org.indexwerk.engine.facts.CorporateAction.SpinOff;
import org.indexwerk.engine.facts.CorporateAction.Status;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.fx.MinorUnits;
import org.jspecify.annotations.Nullable;

/**
 * Compares what two sources say about one instrument.
 *
 * @param tradingCurrency that of terms which name none
 */
public record Likeness(@Nullable String tradingCurrency) {
    /** Two sources' actions of one type are one event if their ex-dates are no further apart. */
    private static final int NEAR_DAYS = 7;

    private static final double SAME = 1e-9;

    /** The grounds on which two statements are about one event, the strongest first. */
    enum Ground {
        REFERENCE,
        TERMS_AND_FATE,
        TERMS,
        TYPE_AND_DATE,
        EFFECT_AND_DATE,
        NEAR_DATE
    }

    public static Likeness of(Facts facts, String instrument) {
        return new Likeness(facts.instrument(instrument, LocalDate.MAX).currency());
    }

    /** Whether both do the same on the same day: a 2-for-1 split is a 1-for-1 bonus issue, and 25 pence are £0.25. */
    public boolean agree(CorporateAction one, CorporateAction other) {
        if (!one.exDate().equals(other.exDate())) {
            return false;
        }
        if (changesShares(one) && changesShares(other)) {
            return same(ShareRatio.of(one.terms()), ShareRatio.of(other.terms()));
        }
        if (one.type() == CorporateAction.Type.MERGER
                && one.type() == other.type()
                && one.terms().getClass() != other.terms().getClass()) {
            // A source that gives no ratio does not contradict one that does.
            return true;
        }
        if (one.terms() instanceof Rights a && other.terms() instanceof Rights b) {
            return same(a.newShares() / a.oldShares(), b.newShares() / b.oldShares())
                    && sameMoney(a.price(), a.currency(), b.price(), b.currency())
                    && sameMoney(a.disadvantage(), a.currency(), b.disadvantage(), b.currency());
        }
        if (one.terms() instanceof SpinOff a && other.terms() instanceof SpinOff b) {
            return a.other().equals(b.other())
                    && same(a.newShares() / a.oldShares(), b.newShares() / b.oldShares())
                    && ((a.price() == null || b.price() == null)
                            ? Objects.equals(a.price(), b.price())
                            : sameMoney(a.price(), a.currency(), b.price(), b.currency()));
        }
        return one.type() == other.type() && (paySame(one, other) || one.terms().equals(other.terms()));
    }

    boolean holds(Ground ground, Statement one, Statement other) {
        if (ground == Ground.REFERENCE) {
            return (one.official() != null && one.official().equals(other.official()))
                    || names(one, other)
                    || names(other, one);
        }
        CorporateAction a = one.action();
        CorporateAction b = other.action();
        if (a == null || b == null || Math.abs(ChronoUnit.DAYS.between(a.exDate(), b.exDate())) > NEAR_DAYS) {
            return false;
        }
        boolean sameDay = a.exDate().equals(b.exDate());
        boolean sameKind = sameType(a, b) || (changesShares(a) && changesShares(b));
        return switch (ground) {
            case REFERENCE -> false;
            case TERMS_AND_FATE -> agree(a, b) && isCancelled(a) == isCancelled(b);
            case TERMS -> agree(a, b);
            case TYPE_AND_DATE -> sameDay && sameType(a, b);
            case EFFECT_AND_DATE -> sameDay && (sameKind || paySame(a, b));
            case NEAR_DATE -> (sameKind || paySame(a, b)) && !isCancelled(a) && !isCancelled(b);
        };
    }

    /** A row's id may be the reference that another source has for the event. */
    private static boolean names(Statement row, Statement other) {
        CorporateAction action = row.action();
        String id = action == null ? null : action.id();
        return id != null
                && other.latest().isMessage()
                && (id.equals(other.latest().header().event()) || id.equals(other.official()));
    }

    static boolean isCancelled(CorporateAction action) {
        return action.status() == Status.CANCELLED;
    }

    private static boolean sameType(CorporateAction one, CorporateAction other) {
        return one.withId(null).key().equals(other.withId(null).key());
    }

    private static boolean changesShares(CorporateAction action) {
        return action.type() == CorporateAction.Type.SPLIT || action.type() == CorporateAction.Type.STOCK_DIVIDEND;
    }

    private boolean paySame(CorporateAction one, CorporateAction other) {
        return one.terms() instanceof Payment a
                && other.terms() instanceof Payment b
                && sameMoney(a.amount(), a.currency(), b.amount(), b.currency());
    }

    private boolean sameMoney(double one, @Nullable String oneCurrency, double other, @Nullable String otherCurrency) {
        String a = oneCurrency == null ? tradingCurrency : oneCurrency;
        String b = otherCurrency == null ? tradingCurrency : otherCurrency;
        if (a == null || b == null) {
            return same(one, other);
        }
        return MinorUnits.areOfOneCurrency(a, b)
                && same(one / MinorUnits.inOneMajor(a), other / MinorUnits.inOneMajor(b));
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= SAME * Math.max(one, other);
    }
}
