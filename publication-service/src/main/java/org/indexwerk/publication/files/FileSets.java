package org.indexwerk.publication.files;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.publication.compositions.Compositions;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.storage.Scope;

/** Gathers what belongs with some closes. Files are made when they are needed, from what was published. */
@ApplicationScoped
class FileSets {
    private final Catalog catalog;
    private final Compositions compositions;

    FileSets(Catalog catalog, Compositions compositions) {
        this.catalog = catalog;
        this.compositions = compositions;
    }

    FileSet of(String id, List<FileSet.Level> levels, Scope known) {
        FileSet.Index index = catalog.byId(id)
                .map(found ->
                        new FileSet.Index(id, found.name(), found.identifiers().isin(), found.currency()))
                .orElseThrow(() -> new IllegalStateException("This replica does not know the index yet."));
        FileSet.Level day = FileSet.day(levels);
        Scope thatDay = known.within(day.date(), day.date());
        Optional<Composition> composition = compositions.newest(id, thatDay).filter(found -> day.stands());
        Optional<Outlook> outlook = compositions.outlook(id, thatDay).filter(found -> day.stands());
        Set<String> instruments = new HashSet<>();
        composition.ifPresent(found -> found.holdings().forEach(holding -> instruments.add(holding.instrument())));
        outlook.ifPresent(found -> {
            Optional.ofNullable(found.proForma()).ifPresent(coming -> coming.positions()
                    .forEach(position -> instruments.add(position.instrument())));
            found.opening().forEach(holding -> instruments.add(holding.instrument()));
            Stream.concat(found.adjustments().stream(), found.actions().stream())
                    .forEach(event -> instruments.add(event.instrument()));
        });
        return new FileSet(
                index, levels, composition.orElse(null), outlook.orElse(null), compositions.instruments(instruments));
    }
}
