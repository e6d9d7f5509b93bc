package org.indexwerk.formats.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.indexwerk.formats.text.Words;

/**
 * What a column can mean, and the headings under which publishers serve it. Headings are given as {@link Words#key}s,
 * the best first: where a file has several, the earlier one is read.
 */
public enum Field {
    DATE(
            "date datum tradedate tradingdate tradingday handelstag exchangedate pricedate pricingdate kursdatum businessdate"
                    + " effectivedate observationdate navdate valuationdate bewertungstag bewertungsdatum asofdate asof stichtag timeperiod dates"
                    + " datetime timestamp zeitstempel datumzeit datumuhrzeit gmttime localtime utctime datadate dlycaldt refdate dtyyyymmdd"
                    + " opentime snappedat time zeit day tag period zeitraum fecha data dt ts utc"),
    TIME("time uhrzeit zeit timeofday"),
    INSTRUMENT(
            "instrument instrumentid ticker symbol tickersymbol id kurzel kuerzel ric security securityid wertpapier pair currencypair"
                    + " wahrungspaar contract kontrakt code tscode tic stock aktie asset ratetype series seriesid indexid index"
                    + " isin wkn cusip sedol permno name"),
    CLOSE(
            "close closeprice closingprice closing closelast schlusskurs schluss schlusspreis pxlast officialclose officialcloseprice"
                    + " trpriceclose priceclose closeunadj unadjustedclose unadjclose closeclosepriceadjustedforsplits closeindexvalue"
                    + " closingindexvalue closingvalue closinglevel dlyclose prccd cloture cierre chiusura fechamento zamkniecie slotkoers"
                    + " settle settlement settlementprice settleprice settlepr settlprice sett dailysettlementprice pxsettle abrechnungspreis"
                    + " last lastprice lastsale lasttrade lasttradedprice ltp trdprc1 letzter letzterkurs letzterpreis zuletzt dernier ultimo"
                    + " nav navpershare netassetvalue rucknahmepreis anteilspreis fixing"
                    + " price preis kurs indexvalue indexlevel indexstand level stand obsvalue value wert"),
    ADJUSTED_CLOSE(
            "adjclose adjustedclose closeadj closeadjusted adjcloseprice adjustedcloseprice adjustedclosingprice adjusted"
                    + " adjprice adjustedprice bereinigterschlusskurs schlusskursbereinigt adjschluss bereinigt"
                    + " adjcloseadjustedclosepriceadjustedforsplitsanddividendandorcapitalgaindistributions"),
    VOLUME(
            "volume stucke stuecke stuck stuckzahl umsatzstuck umsatzinstuck pxvolume volumen vol totalvolume tradedvolume"
                    + " tradingvolume handelsvolumen sharestraded totaltradedquantity tottrdqty noofshares numberofshares trvolume cshtrd"
                    + " dlyvol wolumen"),
    DIVIDEND("dividends dividend dividendamount dividende dividenden divcash exdividend cashdividend ausschuttung"
            + " distribution distributions"),
    CAPITAL_GAINS("capitalgains capitalgain capgains"),
    DIVIDEND_CURRENCY("dividendcurrency dividendscurrency divcurrency dividendsfx paymentcurrency"),
    UNIT("unit units einheit per nominal quantity amount menge anzahl multiplier scale quoteunit priceunit unitmult"),
    BASE(
            "base basecurrency basecur baseccy currencydenom basis basiswahrung from fromcurrency fromccy von source sourcecurrency"),
    QUOTE("quote quotecurrency quotecur quoteccy counter countercurrency countercur counterccy to tocurrency toccy nach"
            + " target targetcurrency term termcurrency kurswahrung gegenwahrung currency"),
    SPLIT("stocksplits splitcoefficient splitfactor splitratio stocksplit splits split aktiensplit"),
    PERCENT(
            "percent percentage prozent pct ratepercent rate zinssatz zins satz interestrate yield rendite taxrate steuersatz"
                    + " withholding withholdingrate withholdingtax withholdingtaxrate quellensteuer quellensteuersatz tax"),
    RATE("rate fxrate exchangerate wechselkurs devisenkurs referenzkurs spot spotrate mid midrate mittelkurs"),
    SHARES(
            "shares sharesoutstanding outstandingshares sharecount numberofshares eqyshout aktien aktienanzahl anzahlaktien"
                    + " aktienzahl ausstehendeaktien anzahl stuckzahl stucke"),
    FREE_FLOAT("freefloat freefloatpercent freefloatpct freefloatfactor floatfactor iwf eqyfreefloatpct streubesitz"),
    FORWARD("forward forwardrate outright fwd 1m terminkurs"),
    VALUE("value text wert"),
    WEIGHT("weight weights targetweight weightpercent weightpct gewicht gewichtung allocation percent prozent"),
    DELIVERY("delivery deliverymonth contractmonth liefermonat"),
    LEVEL("level indexlevel indexvalue indexstand closinglevel stand"),
    PRICE("price preis kurs last lastprice tradeprice trade subscriptionprice bezugspreis bezugskurs"),
    NAME("name instrumentname securityname companyname company bezeichnung firma unternehmen description beschreibung"),
    CURRENCY("currency wahrung waehrung ccy crncy curr currencycode tradingcurrency handelswahrung"
            + " quotecurrency pricecurrency dividendcurrency paymentcurrency"),
    EXCHANGE("exchange mic borse boerse borsenplatz handelsplatz exchangecode venue calendar kalender"
            + " exchangemic miccode primaryexchange listingexchange boersenplatz"),
    COUNTRY("country land domicile countrycode countryofdomicile cntryofdomicile sitzland sitz domizil staat landercode"
            + " domicilecountry countryofincorporation"),
    LISTING_COUNTRY("listingcountry countryoflisting listedin borsenland notierungsland listingland"),
    SECTOR("sector sektor branche industry industrie sectorname gicssector gicssectorname"),
    ISIN("isin isincode idisin"),
    ROOT("root futuresroot rootsymbol wurzel produkt"),
    LAST_TRADING_DAY("lasttradingday lasttradingdate lasttradedate lasttradeabledt letzterhandelstag"),
    VALID_FROM("validfrom gultigab gueltigab gultigvon effectivefrom effectivedate from since ab seit"),
    TYPE("type typ art actiontype eventtype action event corporateaction kapitalmassnahme massnahme ereignis kind"),
    EX_DATE("exdate extag exdatum exday exdividenddate exdivdate exeffdate effectivedate date datum"),
    AMOUNT("amount betrag cashamount grossamount bruttobetrag dividend dividende"),
    NEW("new neu newshares neueaktien rationew"),
    OLD("old alt oldshares alteaktien ratioold"),
    DISADVANTAGE("disadvantage dividenddisadvantage dividendennachteil nachteil"),
    OTHER(
            "other otherinstrument newinstrument andere anderes anderesinstrument successor nachfolger acquirer buyer kaufer kaeufer"),
    ID("id actionid eventid reference referenz"),
    KIND("kind art type typ reason grund"),
    NOTE("note notes notiz bemerkung anmerkung hinweis kommentar comment remark"),
    TRADES_AS("tradesas newticker newsymbol neueskurzel"),
    ISSUER("issuer instrument instrumentid ticker symbol wertpapier"),
    UNTIL("until through to enddate bis gultigbis"),
    REASON("reason grund begrundung why note comment kommentar bemerkung"),
    DOUBT("doubt zweifel"),
    PICK("pick"),
    OF("of kind folder"),
    TOLERANCE("tolerance toleranz tolerancepercent"),
    FALLBACK("fallback"),
    WAIT("wait"),
    LOWEST_STEP("loweststep"),
    HIGHEST_STEP("higheststep"),
    STATUS("status session state zustand handel");

    /** Columns of downloads that no book needs. Knowing them keeps them from being taken for instruments. */
    private static final Set<String> UNUSED =
            Words.setOf("open high low openprice highprice lowprice openingprice pxopen pxhigh pxlow"
                    + " pxmid pxbid pxask erster eroffnung eroeffnung eroffnungskurs hoch tief hochst tiefst tageshoch tagestief hochstkurs"
                    + " tiefstkurs bid ask geld brief change chg changepercent pctchange percentchange netchange veranderung return returns"
                    + " turnover umsatz vwap openint openinterest prevclose previousclose vortag marketcap trades adjopen adjhigh"
                    + " adjlow adjvolume bidvolume askvolume bidprice askprice");

    private static final Set<String> ALL = new HashSet<>(UNUSED);

    static {
        for (Field field : values()) {
            // These only explain another column. By themselves such headings may well be the names of series.
            if (!List.of(UNIT, BASE, QUOTE, FORWARD, VALUE, WEIGHT, PICK, OF, TOLERANCE, FALLBACK, WAIT)
                    .contains(field)) {
                ALL.addAll(field.headings);
            }
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> headings;

    Field(String headings) {
        this.headings = List.of(headings.split(" "));
    }

    /** The heading of a clean file, which is also the field's name in {@code sources.yaml}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** How well a heading's key names this field: 0 is best, and -1 not at all. */
    public int rankOf(String key) {
        return headings.indexOf(key);
    }

    /** Whether any field, or a column that downloads are known to carry, has that heading. */
    public static boolean isKnown(String heading) {
        return ALL.contains(Words.key(heading));
    }

    /** Whether the key names a column of downloads that no book needs, such as the day's high. */
    public static boolean isUnused(String key) {
        return UNUSED.contains(key);
    }

    /** Whether the key names a settlement price. */
    public static boolean namesSettlement(String key) {
        int rank = CLOSE.rankOf(key);
        return rank >= CLOSE.rankOf("settle") && rank < CLOSE.rankOf("last");
    }

    /** Whether the key says "close" in some language, rather than a word such as "price" that may be a ticker. */
    public static boolean namesCloseBeyondDoubt(String key) {
        int rank = CLOSE.rankOf(key);
        return rank >= 0 && rank < CLOSE.rankOf("settle");
    }
}
