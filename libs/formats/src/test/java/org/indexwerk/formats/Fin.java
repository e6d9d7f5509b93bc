package org.indexwerk.formats;

/** Writes made-up MT564 messages. Fields are given as they stand in a message, with spaces between them. */
final class Fin {
    static final String ISIN = "XS0000000009";
    static final String OTHER_ISIN = "XS0000000017";
    static final String EX_DATE = ":98A::XDTE//20240306";

    private Fin() {}

    /** A complete, confirmed, new message. */
    static String event(String code, String details, String options) {
        return message("BANKDEFF", "M1", "NEWM", "COMP", code, "", details, options);
    }

    static String dividend(
            String sender, String reference, String function, String status, String previous, String rate) {
        String link = previous.isEmpty() ? "" : sequence("LINK", ":20C::PREV//" + previous);
        return message(sender, reference, function, status, "DVCA", link, EX_DATE, cash(":92F::GRSS//" + rate));
    }

    static String message(
            String sender,
            String reference,
            String function,
            String status,
            String code,
            String link,
            String details,
            String options) {
        String general = ":20C::CORP//EVENT1 :20C::SEME//%s :23G:%s :22F::CAEV//%s :22F::CAMV//MAND :25D::PROC//%s %s"
                .formatted(reference, function, code, status, link);
        String fields = String.join(
                " ",
                sequence("GENL", general),
                sequence("USECU", ":35B:ISIN_" + ISIN),
                sequence("CADETL", details),
                options);
        return "{1:F01INDXDEFFAXXX0000000000}{2:O5641200240301" + sender + "AXXX00000000002403011200N}{4:\n"
                + fields.strip().replaceAll(" +", "\n").replace('_', ' ') + "\n-}\n";
    }

    static String cash(String rate) {
        return option("CASH", sequence("CASHMOVE", ":22H::CRDB//CRED " + rate));
    }

    static String shares(String isin, String fields) {
        return option("SECU", credit(isin, fields));
    }

    static String credit(String isin, String fields) {
        return sequence("SECMOVE", ":22H::CRDB//CRED :35B:ISIN_" + isin + " " + fields);
    }

    static String option(String code, String movements) {
        return sequence("CAOPTN", ":13A::CAON//001 :22F::CAOP//" + code + " :17B::DFLT//Y " + movements);
    }

    static String sequence(String name, String fields) {
        return ":16R:" + name + " " + fields + " :16S:" + name + " ";
    }
}
