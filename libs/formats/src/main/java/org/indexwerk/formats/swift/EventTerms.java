package org.indexwerk.formats.swift;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.CorporateAction.Terms;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.formats.swift.Sequence.Item;
import org.indexwerk.formats.swift.Values.Money;
import org.indexwerk.formats.swift.Values.Ratio;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The terms of one MT564, by its event code. Whatever leaves them in doubt is {@link OutsideSubset}. */
final class EventTerms {
    private static final Set<String> BY_EX_DATE = Set.of("DVCA", "CAPD", "DVSE", "BONU", "RHTS", "SOFF");
    private static final Set<String> BY_EITHER_DATE = Set.of("SPLF", "SPLR", "MRGR", "TEND", "DLST", "BRUP");

    /** Events whose terms are not read, though they take value out of a share or end its listing. */
    private static final Set<String> MOVING_THE_PRICE =
            Set.of("DVOP", "DVSC", "DRIP", "RHDI", "PRIO", "CAPG", "SHPR", "DECR", "LIQU", "EXOF", "CONV", "WRTH");

    private final Sequence body;
    private final Sequence details;
    private final String code;
    private final Instrument issuer;
    private final LocalDate exDate;
    private final Securities securities;
    private boolean indicative;

    EventTerms(Sequence body, Instrument issuer, LocalDate exDate, Securities securities) {
        this.body = body;
        this.details = body.child("CADETL");
        this.code = codeOf(body);
        this.issuer = issuer;
        this.exDate = exDate;
        this.securities = securities;
    }

    /** The day on which the event takes effect in an index. */
    static LocalDate dateOf(Sequence body) {
        String code = codeOf(body);
        if (!BY_EX_DATE.contains(code) && !BY_EITHER_DATE.contains(code)) {
            throw new OutsideSubset("The event type " + Words.quote(code)
                    + " is not among those that are read. If it bears on an index, enter it in "
                    + (code.equals("CHAN") ? "instruments.csv." : "actions.csv."));
        }
        if (Reservations.isPartialTender(body)) {
            throw new OutsideSubset("The offer is not for all the shares (:22F::OFFE), so it is no takeover.");
        }
        List<Item> dates = body.child("CADETL").items("98", "XDTE");
        if (dates.isEmpty() && BY_EITHER_DATE.contains(code)) {
            dates = body.child("CADETL").items("98", "EFFD");
        }
        return only(
                dates,
                Values::date,
                BY_EX_DATE.contains(code)
                        ? "ex-date (:98A::XDTE)"
                        : "ex-date or effective date (:98A::XDTE, :98A::EFFD)");
    }

    /** The day from which a level would be wrong without an event that is not read. None if the event is harmless. */
    static @Nullable LocalDate dateOfUnread(Sequence body) {
        if (!MOVING_THE_PRICE.contains(codeOf(body))) {
            return null;
        }
        // An offer to reinvest, exchange or convert does nothing to a holder who lets it pass.
        boolean optional = Set.of("DRIP", "EXOF", "CONV").contains(codeOf(body))
                && body.child("GENL").has("22F", "CAMV", "VOLU");
        List<Item> dates = body.child("CADETL").items("98", "XDTE");
        dates = dates.isEmpty() ? body.child("CADETL").items("98", "EFFD") : dates;
        try {
            return optional || dates.isEmpty() ? null : Values.date(dates.get(0));
        } catch (OutsideSubset notKnownYet) {
            return null;
        }
    }

    static String codeOf(Sequence body) {
        String code = body.child("GENL").value("22F", "CAEV");
        return code == null ? "" : code;
    }

    Terms read() {
        return switch (code) {
            case "DVCA" ->
                payment(
                        details.has("22F", "DIVI", "SPEC")
                                ? CorporateAction.Type.SPECIAL_DIVIDEND
                                : CorporateAction.Type.CASH_DIVIDEND);
            case "CAPD" -> payment(CorporateAction.Type.CAPITAL_RETURN);
            case "DVSE", "BONU" -> stockDividend();
            case "SPLF", "SPLR" -> split();
            case "RHTS" -> rights();
            case "SOFF" -> spinOff();
            case "MRGR" -> merger();
            case "TEND" -> new CorporateAction.Extraordinary(CorporateAction.Type.TAKEOVER);
            case "DLST" -> delisting();
            default -> new CorporateAction.Extraordinary(CorporateAction.Type.INSOLVENCY);
        };
    }

    /** Whether {@link #read} met an amount that is marked as not final. */
    boolean isIndicative() {
        return indicative;
    }

    private Terms payment(CorporateAction.Type type) {
        Sequence option = defaultOption("CASH", "SECMOVE");
        List<Item> rates = option.itemsWithin("92", "GRSS");
        Money gross =
                only(rates.isEmpty() ? details.items("92", "GRSS") : rates, Values::money, "gross rate (:92F::GRSS)");
        if (option.all("CASHMOVE").stream()
                                .filter(move -> !move.items("92", "GRSS").isEmpty())
                                .count()
                        > 1
                || rates.stream()
                                .filter(rate -> rate.option() == 'J')
                                .distinct()
                                .count()
                        > 1) {
            throw new OutsideSubset("The payment has several parts. Enter each in actions.csv.");
        }
        if (gross.amount() == 0) {
            throw new OutsideSubset("The gross rate is zero.");
        }
        indicative = gross.indicative();
        return new CorporateAction.Payment(type, gross.amount(), currencyOf(gross));
    }

    private Terms stockDividend() {
        Sequence option = defaultOption("SECU", "CASHMOVE");
        requireOwnShares(option);
        Ratio additional = ratio(option, "ADEX");
        return new CorporateAction.StockDividend(additional.first(), additional.second());
    }

    private Terms split() {
        Sequence option = defaultOption("SECU", "CASHMOVE");
        boolean forward = code.equals("SPLF");
        if (forward
                && option.itemsWithin("92", "NEWO").isEmpty()
                && !option.itemsWithin("92", "ADEX").isEmpty()) {
            requireOwnShares(option);
            Ratio additional = ratio(option, "ADEX");
            return new CorporateAction.Split(additional.first() + additional.second(), additional.second());
        }
        Ratio ratio = ratio(option, "NEWO");
        if (forward ? ratio.first() <= ratio.second() : ratio.first() >= ratio.second()) {
            throw new OutsideSubset(code + " leaves " + (forward ? "more" : "fewer")
                    + " shares, but its ratio of new to old does not. It may be inverted.");
        }
        return new CorporateAction.Split(ratio.first(), ratio.second());
    }

    private Terms rights() {
        List<Sequence> options = body.all("CAOPTN").stream()
                .filter(each -> each.has("22F", "CAOP", "EXER"))
                .toList();
        Sequence option = inForce(only(options, Function.identity(), "option to exercise (:22F::CAOP//EXER)"));
        requireOwnShares(option);
        if (option.itemsWithin("98", "PPDT").stream()
                .anyMatch(day -> Values.isNotYetKnown(day) || Values.date(day).isAfter(exDate))) {
            throw new OutsideSubset("The new shares rank equally only later (:98A::PPDT), so they may miss a dividend."
                    + " Enter the issue in actions.csv, with its 'disadvantage'.");
        }
        Money price = only(option.itemsWithin("90", "PRPP"), Values::money, "subscription price (:90B::PRPP)");
        Ratio ratio;
        if (option.itemsWithin("92", "NEWO").isEmpty()) {
            ratio = ratio(option, "ADEX");
        } else {
            Ratio rightsForShares = ratio(body.child("INTSEC"), "RTUN");
            Ratio sharesForRights = ratio(option, "NEWO");
            ratio = new Ratio(
                    rightsForShares.first() * sharesForRights.first(),
                    rightsForShares.second() * sharesForRights.second());
        }
        return new CorporateAction.Rights(ratio.first(), ratio.second(), price.amount(), 0, currencyOf(price));
    }

    private Terms spinOff() {
        Sequence option = defaultOption("SECU", "CASHMOVE");
        Sequence credit = only(credits(option), Function.identity(), "movement that credits shares (SECMOVE)");
        Ratio ratio = ratio(option, "ADEX");
        List<Item> prices =
                credit.items("90", "INDC").isEmpty() ? credit.items("90", "MRKT") : credit.items("90", "INDC");
        Optional<Money> price = prices.stream()
                .filter(item -> !Values.isNotYetKnown(item))
                .map(Values::money)
                .findFirst();
        return new CorporateAction.SpinOff(
                securities.in(credit, exDate).id(),
                ratio.first(),
                ratio.second(),
                price.map(Money::amount).orElse(null),
                price.map(this::currencyOf).orElse(null));
    }

    private Terms merger() {
        boolean survives = body.all("CAOPTN").stream()
                .flatMap(option -> credits(option).stream())
                .map(Securities::isinIn)
                .anyMatch(isin -> isin != null && securities.hasHad(issuer, isin));
        if (survives) {
            throw new OutsideSubset(
                    "The holders get shares of " + issuer.id() + " itself, so it may outlive the merger.");
        }
        return new CorporateAction.Extraordinary(CorporateAction.Type.MERGER);
    }

    private Terms delisting() {
        String place = Securities.placeIn(body.child("USECU"));
        if (place != null && issuer.exchange() != null && !place.equals(issuer.exchange())) {
            throw new OutsideSubset("It is a delisting from " + Words.quote(place) + ", and " + issuer.id()
                    + " trades on " + issuer.exchange() + ".");
        }
        return new CorporateAction.Extraordinary(CorporateAction.Type.DELISTING);
    }

    /** What a holder gets who does nothing. It must be of that kind, and have no movement of the other. */
    private Sequence defaultOption(String kind, String otherMovement) {
        if (body.child("GENL").has("22F", "CAMV", "VOLU")) {
            throw new OutsideSubset("The event is voluntary (:22F::CAMV//VOLU), so not every holder takes part.");
        }
        List<Sequence> options = body.all("CAOPTN");
        if (options.isEmpty()) {
            return details;
        }
        Sequence option = only(
                options.size() == 1
                        ? options
                        : options.stream()
                                .filter(each -> each.has("17B", "DFLT", "Y"))
                                .toList(),
                Function.identity(),
                "default option (:17B::DFLT//Y)");
        if (!option.has("22F", "CAOP", kind) || !option.all(otherMovement).isEmpty()) {
            throw new OutsideSubset("A " + code + " is read only if its default option is " + kind
                    + " (:22F::CAOP), without a " + otherMovement + ".");
        }
        return inForce(option);
    }

    private static Sequence inForce(Sequence option) {
        if (option.has("22F", "OSTA", "CANC") || option.has("22F", "OSTA", "INTV")) {
            throw new OutsideSubset("The option with the terms is cancelled or inactive (:22F::OSTA).");
        }
        return option;
    }

    private void requireOwnShares(Sequence option) {
        for (Sequence credit : credits(option)) {
            String isin = Securities.isinIn(credit);
            if (isin != null && !securities.hasHad(issuer, isin)) {
                throw new OutsideSubset("The new shares have the ISIN " + Words.quote(isin) + ", which is not that of "
                        + issuer.id() + ".");
            }
        }
    }

    private static List<Sequence> credits(Sequence option) {
        return option.all("SECMOVE").stream()
                .filter(move -> move.has("22H", "CRDB", "CRED"))
                .toList();
    }

    private static Ratio ratio(Sequence sequence, String qualifier) {
        Ratio ratio = only(sequence.itemsWithin("92", qualifier), Values::ratio, "ratio (:92D::" + qualifier + ")");
        if (ratio.first() == 0 || ratio.second() == 0) {
            throw new OutsideSubset("A side of the ratio " + qualifier + " is zero.");
        }
        return ratio;
    }

    private @Nullable String currencyOf(Money money) {
        return money.currency().equals(issuer.currency()) ? null : money.currency();
    }

    private static <S, T> T only(List<S> found, Function<S, T> read, String what) {
        List<T> values = found.stream().map(read).distinct().toList();
        if (values.size() != 1) {
            throw new OutsideSubset("It has " + (values.isEmpty() ? "no " : "more than one ") + what + ".");
        }
        return values.get(0);
    }
}
