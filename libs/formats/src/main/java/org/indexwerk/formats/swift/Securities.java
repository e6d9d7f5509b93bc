package org.indexwerk.formats.swift;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Isin;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds instruments by any ISIN that they have had. */
public final class Securities {
    private static final String PREFIX = "ISIN ";

    private final Facts facts;
    private final Map<String, List<Instrument>> byIsin = new HashMap<>();

    public Securities(Facts facts) {
        this.facts = facts;
        facts.instruments().values().stream()
                .flatMap(List::stream)
                .filter(row -> row.isin() != null)
                .forEach(row -> byIsin.computeIfAbsent(row.isin(), isin -> new ArrayList<>())
                        .add(row));
    }

    /** The ISIN in a sequence's field 35B, if it has one. */
    static @Nullable String isinIn(Sequence sequence) {
        String text = sequence.value("35B", "");
        return text == null || !text.startsWith(PREFIX)
                ? null
                : text.substring(PREFIX.length()).strip().split("\\s", 2)[0];
    }

    /** The row, on that date, of the one instrument that the sequence names. */
    Instrument in(Sequence sequence, LocalDate date) {
        String isin = isinIn(sequence);
        if (isin == null) {
            throw new OutsideSubset("Its sequence " + sequence.name() + " has no ISIN in field 35B.");
        }
        try {
            Isin.check(Words.printable(isin), "isin");
        } catch (InvalidValueException e) {
            throw new OutsideSubset(String.valueOf(e.getMessage()));
        }
        List<Instrument> found = byIsin.getOrDefault(isin, List.of()).stream()
                .map(row -> facts.instrument(row.id(), date))
                .distinct()
                .toList();
        if (found.isEmpty()) {
            throw new OutsideSubset(
                    "No instrument has the ISIN " + isin + ". Add it to instruments.csv, and send the message again.");
        }
        String place = placeIn(sequence);
        List<Instrument> current = narrowed(
                found, found.stream().filter(row -> isin.equals(row.isin())).toList());
        List<Instrument> there = narrowed(
                current,
                current.stream()
                        .filter(row -> place != null && place.equals(row.exchange()))
                        .toList());
        if (there.size() > 1) {
            throw new OutsideSubset("The ISIN " + isin + " is that of "
                    + Words.quote(there.stream().map(Instrument::id).sorted().toList())
                    + ", and no place of listing (:94B::PLIS) tells them apart.");
        }
        return there.get(0);
    }

    /** The MIC of the place of listing, if it is given. */
    static @Nullable String placeIn(Sequence sequence) {
        String place = sequence.child("FIA").value("94B", "PLIS");
        return place != null && place.startsWith("EXCH/") ? place.substring("EXCH/".length()) : null;
    }

    boolean hasHad(Instrument instrument, String isin) {
        return byIsin.getOrDefault(isin, List.of()).stream()
                .anyMatch(row -> row.id().equals(instrument.id()));
    }

    private static List<Instrument> narrowed(List<Instrument> all, List<Instrument> some) {
        return some.isEmpty() ? all : some;
    }
}
