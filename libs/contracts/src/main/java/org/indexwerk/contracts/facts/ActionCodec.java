package org.indexwerk.contracts.facts;

import java.time.Instant;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Extraordinary;
import org.indexwerk.engine.facts.CorporateAction.Payment;
import org.indexwerk.engine.facts.CorporateAction.Replacement;
import org.indexwerk.engine.facts.CorporateAction.Rights;
import org.indexwerk.engine.facts.CorporateAction.SpinOff;
import org.indexwerk.engine.facts.CorporateAction.Split;
import org.indexwerk.engine.facts.CorporateAction.StockDividend;
import org.indexwerk.engine.facts.Notification;

/** The stored form of corporate actions and their notifications. */
final class ActionCodec {
    /** It stands in the place of the type, since a plain merger is stored without terms. */
    private static final String STOCK_MERGER = "STOCK_MERGER";

    private ActionCodec() {}

    static void writeAction(WireWriter out, CorporateAction action) {
        CorporateAction.Terms terms = action.terms();
        out.text(action.instrument())
                .date(action.exDate())
                .text(
                        terms instanceof CorporateAction.StockMerger
                                ? STOCK_MERGER
                                : action.type().name());
        if (terms instanceof CorporateAction.StockMerger merger) {
            out.text(merger.other()).number(merger.newShares()).number(merger.oldShares());
        } else if (terms instanceof Payment payment) {
            out.number(payment.amount()).optionalText(payment.currency());
        } else if (terms instanceof SpinOff spinOff) {
            Double price = spinOff.price();
            out.text(spinOff.other())
                    .number(spinOff.newShares())
                    .number(spinOff.oldShares())
                    .flag(price != null);
            if (price != null) {
                out.number(price);
            }
            out.optionalText(spinOff.currency());
        } else if (terms instanceof Rights rights) {
            out.number(rights.newShares()).number(rights.oldShares()).number(rights.price());
            out.number(rights.disadvantage()).optionalText(rights.currency());
        } else if (terms instanceof Split split) {
            out.number(split.newShares()).number(split.oldShares());
        } else if (terms instanceof StockDividend dividend) {
            out.number(dividend.newShares()).number(dividend.oldShares());
        } else if (terms instanceof Replacement replacement) {
            out.text(replacement.other());
        }
        out.optionalText(action.id()).text(action.status().name());
    }

    static CorporateAction readAction(WireReader in) {
        return new CorporateAction(
                in.text(), in.date(), readTerms(in), in.optionalText(), CorporateAction.Status.valueOf(in.text()));
    }

    private static CorporateAction.Terms readTerms(WireReader in) {
        String name = in.text();
        if (name.equals(STOCK_MERGER)) {
            return new CorporateAction.StockMerger(in.text(), in.number(), in.number());
        }
        CorporateAction.Type type = CorporateAction.Type.valueOf(name);
        return switch (type) {
            case CASH_DIVIDEND, SPECIAL_DIVIDEND, CAPITAL_RETURN -> new Payment(type, in.number(), in.optionalText());
            case SPIN_OFF ->
                new SpinOff(in.text(), in.number(), in.number(), in.flag() ? in.number() : null, in.optionalText());
            case RIGHTS -> new Rights(in.number(), in.number(), in.number(), in.number(), in.optionalText());
            case SPLIT -> new Split(in.number(), in.number());
            case STOCK_DIVIDEND -> new StockDividend(in.number(), in.number());
            case MERGER, TAKEOVER, DELISTING, NATIONALISATION, INSOLVENCY -> new Extraordinary(type);
            case REPLACEMENT -> new Replacement(in.text());
        };
    }

    static void writeNotification(WireWriter out, Notification notification) {
        Notification.Header header = notification.header();
        out.text(notification.kind().name())
                .text(header.source())
                .text(header.event())
                .text(header.reference());
        out.optionalText(header.previous()).optionalText(header.official());
        Instant prepared = header.prepared();
        out.flag(prepared != null);
        if (prepared != null) {
            out.instant(prepared);
        }
        CorporateAction action = notification.action();
        out.text(notification.instrument()).optionalDate(notification.exDate()).flag(action != null);
        if (action != null) {
            writeAction(out, action);
        }
        out.optionalText(notification.problem()).flag(notification.late()).text(notification.text());
    }

    static Notification readNotification(WireReader in) {
        return new Notification(
                Notification.Kind.valueOf(in.text()),
                new Notification.Header(
                        in.text(),
                        in.text(),
                        in.text(),
                        in.optionalText(),
                        in.optionalText(),
                        in.flag() ? in.instant() : null),
                in.text(),
                in.optionalDate(),
                in.flag() ? readAction(in) : null,
                in.optionalText(),
                in.flag(),
                in.text());
    }
}
