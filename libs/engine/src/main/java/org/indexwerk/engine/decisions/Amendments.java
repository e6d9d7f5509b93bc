package org.indexwerk.engine.decisions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.indexwerk.engine.definition.IndexDefinition;
import org.jspecify.annotations.Nullable;

/** How one version of a definition may follow another. */
public final class Amendments {
    private final IndexDefinition before;
    private final IndexDefinition after;
    private final List<String> changed = new ArrayList<>();

    private Amendments(IndexDefinition before, IndexDefinition after) {
        this.before = before;
        this.after = after;
    }

    /** Why {@code after} would be another index, and not a version of {@code before}. */
    public static Optional<String> fault(IndexDefinition before, IndexDefinition after) {
        Amendments fixed = new Amendments(before, after);
        fixed.compare("currency", IndexDefinition::currency);
        fixed.compare("start", index -> List.of(index.startDate(), index.startLevel()));
        fixed.compare("backtestFrom", IndexDefinition::firstDate);
        fixed.compare("liveFrom", index -> Optional.ofNullable(index.liveFrom()));
        fixed.compare("hours.zone", index -> index.hours().zone());
        fixed.compare(
                "whether it has intraday levels", index -> index.hours().live().isEmpty());
        fixed.compare("the kind of methodology", index -> index.methodology().key());
        if (before.methodology().key().equals(after.methodology().key())) {
            new TreeMap<>(before.methodology().fixedTraits())
                    .forEach((trait, value) -> fixed.note(
                            trait, value, after.methodology().fixedTraits().get(trait)));
            fixed.compare(
                    "whether it is reviewed",
                    index -> index.methodology().reviews().isPresent());
        }
        return fixed.changed.isEmpty()
                ? Optional.empty()
                : Optional.of("An amendment cannot change " + String.join(", or ", fixed.changed)
                        + ". Leave that as it is, or terminate the index and define a new one.");
    }

    /** The settings that differ, as a definition names them. It gives no values, so it names no member. */
    public static List<String> changes(IndexDefinition before, IndexDefinition after) {
        Amendments all = new Amendments(before, after);
        all.compare("name", IndexDefinition::name);
        all.compare("identifiers", IndexDefinition::identifiers);
        all.compare("calendar", IndexDefinition::calendar);
        all.compare("decimals", IndexDefinition::decimals);
        all.compare("carry", IndexDefinition::carry);
        all.compare("hours", IndexDefinition::hours);
        all.compare("committee", IndexDefinition::committee);
        all.compare("rounding", IndexDefinition::rounding);
        all.compare(after.methodology().key(), IndexDefinition::methodology);
        return all.changed;
    }

    private void compare(String setting, Function<IndexDefinition, Object> value) {
        note(setting, value.apply(before), value.apply(after));
    }

    private void note(String setting, Object old, @Nullable Object value) {
        if (!Objects.equals(old, value)) {
            changed.add(setting);
        }
    }
}
