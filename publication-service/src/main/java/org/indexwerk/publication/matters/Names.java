package org.indexwerk.publication.matters;

import java.util.Collection;
import java.util.List;
import org.indexwerk.formats.factsheet.Shortlist;
import org.indexwerk.formats.factsheet.Words;

/** A list of any length as part of a sentence. */
public final class Names {
    private static final int SHOWN = 4;

    private Names() {}

    public static String firstOf(Collection<String> items) {
        Shortlist list = Shortlist.of(List.copyOf(items), SHOWN);
        return list.more() <= 1
                ? Words.list(items)
                : String.join(", ", list.first()) + " and " + Words.count(list.more(), "other", "others");
    }
}
