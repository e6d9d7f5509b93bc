package org.indexwerk.formats.methods;

import java.util.List;
import java.util.Optional;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.formats.settings.Setting;

/** The format of each methodology. */
public final class MethodFormats {
    public static final List<MethodFormat<?>> ALL = List.of(
            new FactorFormat(),
            new BasketFormat(),
            new VolatilityFormat(),
            new CashFormat(),
            new DecrementFormat(),
            new ExcessReturnFormat(),
            new TotalReturnFormat(),
            new HedgedFormat(),
            new FuturesFormat());

    private MethodFormats() {}

    public static Optional<MethodFormat<?>> named(String key) {
        return ALL.stream().filter(format -> format.key().equals(key)).findFirst();
    }

    public static MethodFormat<?> of(IndexDefinition index) {
        return named(index.methodology().key()).orElseThrow();
    }

    /** What a page shows of the holdings of that kind of index. One whose definition has not arrived yet has no kind. */
    public static MethodFormat.Shown shownOf(String key) {
        return named(key).map(MethodFormat::shown).orElse(MethodFormat.Shown.NOTHING);
    }

    /** An index's rules in plain words. */
    public static List<String> sentences(IndexDefinition index) {
        return of(index).sentencesOf(index);
    }

    /** For a reader who may not know what the index holds. */
    public static List<String> sentencesWithoutUnderlying(IndexDefinition index) {
        return sentences(index.methodology()
                .onUnderlying("its underlying")
                .map(index::with)
                .orElse(index));
    }

    /** The settings of all, of which a definition has exactly one. */
    public static List<Setting> settings() {
        return ALL.stream().map(MethodFormat::settings).toList();
    }
}
