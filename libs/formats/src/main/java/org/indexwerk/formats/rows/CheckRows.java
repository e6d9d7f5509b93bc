package org.indexwerk.formats.rows;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.facts.CheckRule;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.RecordTable;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads the rows of {@code checks.csv}: the rules by which a second source checks the first. */
public final class CheckRows {
    public static final RecordTable.Fields FIELDS = new RecordTable.Fields(
            List.of(Field.OF),
            List.of(Field.INSTRUMENT, Field.VALID_FROM, Field.TOLERANCE, Field.FALLBACK, Field.WAIT));

    private static final Map<String, Answer> ANSWERS = Map.of(
            "true",
            Answer.YES,
            "wahr",
            Answer.YES,
            "ja",
            Answer.YES,
            "y",
            Answer.YES,
            "1",
            Answer.YES,
            "false",
            Answer.NO,
            "falsch",
            Answer.NO,
            "nein",
            Answer.NO,
            "n",
            Answer.NO,
            "0",
            Answer.NO);

    private enum Checked {
        PRICES,
        RATES,
        FX
    }

    private enum Answer {
        YES,
        NO
    }

    private CheckRows() {}

    public static CheckRule read(Records row, Ids ids) {
        SeriesKind of =
                switch (row.choice(Field.OF, Checked.values(), Map.of("closes", Checked.PRICES))) {
                    case PRICES -> SeriesKind.CLOSES;
                    case RATES -> SeriesKind.RATES;
                    case FX -> SeriesKind.FX;
                };
        return new CheckRule(
                of,
                subject(row, of, ids),
                row.date(Field.VALID_FROM),
                Objects.requireNonNullElse(row.number(Field.TOLERANCE), CheckRule.usualTolerance(of)),
                isYes(row, Field.FALLBACK, false),
                isYes(row, Field.WAIT, true));
    }

    private static @Nullable String subject(Records row, SeriesKind of, Ids ids) {
        String id = row.raw(Field.INSTRUMENT).equals(CheckRule.ALL) ? null : row.id(Field.INSTRUMENT);
        if (id == null) {
            return null;
        }
        String subject = of == SeriesKind.FX ? Pairs.of(id) : ids.spell(id);
        if (subject == null) {
            throw new InvalidValueException(
                    "instrument", Words.quote(id) + " is no currency pair. Write it as EURUSD.");
        }
        return subject;
    }

    private static boolean isYes(Records row, Field field, boolean ifEmpty) {
        return row.text(field) == null ? ifEmpty : row.choice(field, Answer.values(), ANSWERS) == Answer.YES;
    }
}
