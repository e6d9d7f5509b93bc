package org.indexwerk.testing.vendors;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;
import quickfix.fix44.MarketDataRequest;

/** Builds and reads QuickFIX/J's messages by tag. */
public final class FixMessages {
    private FixMessages() {}

    /** {@code fields} are {@code tag=value}. */
    public static Message of(String type, String... fields) {
        Message message = new Message();
        message.getHeader().setString(35, type);
        for (String field : fields) {
            int equals = field.indexOf('=');
            message.setString(Integer.parseInt(field.substring(0, equals)), field.substring(equals + 1));
        }
        return message;
    }

    /**
     * A MarketDataRequest for a snapshot and incremental updates.
     *
     * @param entryTypes one character each, such as {@code "35"} for index values and closes
     * @param codes symbols, or {@code isin:} and an ISIN
     */
    public static Message subscribe(String id, String entryTypes, String... codes) {
        Message request = of("V", "262=" + id, "263=1", "264=0", "265=1");
        entryTypes.chars().forEach(type -> {
            Group entry = new MarketDataRequest.NoMDEntryTypes();
            entry.setChar(269, (char) type);
            request.addGroup(entry);
        });
        for (String code : codes) {
            Group instrument = new MarketDataRequest.NoRelatedSym();
            instrument.setString(55, code.startsWith("isin:") ? "[N/A]" : code);
            if (code.startsWith("isin:")) {
                instrument.setString(48, code.substring("isin:".length()));
                instrument.setString(22, "4");
            }
            request.addGroup(instrument);
        }
        return request;
    }

    public static Message with(Message message, int tag, String value) {
        message.setString(tag, value);
        return message;
    }

    /** The values of those tags, joined by spaces, with a dash for one that is absent. A message's header counts too. */
    public static String values(FieldMap fields, int... tags) {
        return IntStream.of(tags).mapToObj(tag -> value(fields, tag)).collect(Collectors.joining(" "));
    }

    /** {@link #values} of each market data entry. */
    public static List<String> entries(Message message, int... tags) {
        return message.getGroups(268).stream().map(entry -> values(entry, tags)).toList();
    }

    private static String value(FieldMap fields, int tag) {
        try {
            return fields.getString(tag);
        } catch (FieldNotFound e) {
            return fields instanceof Message message ? value(message.getHeader(), tag) : "-";
        }
    }
}
