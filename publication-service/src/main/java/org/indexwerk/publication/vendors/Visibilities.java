package org.indexwerk.publication.vendors;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.contracts.publication.IndexVisibility;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.records.Acts;
import org.indexwerk.publication.access.Visibility;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;

/** Shows and changes what the public sees of each index. */
@ApplicationScoped
class Visibilities {
    private final Sql sql;
    private final Register register;
    private final Catalog catalog;
    private final Acts acts;
    private final SecurityIdentity caller;

    Visibilities(Sql sql, Register register, Catalog catalog, Acts acts, SecurityIdentity caller) {
        this.sql = sql;
        this.register = register;
        this.catalog = catalog;
        this.acts = acts;
        this.caller = caller;
    }

    List<IndexVisibility> all() {
        Terms terms = register.fresh();
        return shown(
                terms, Stream.concat(catalog.all().stream().map(PublishedIndex::id), terms.chosenIndices().stream()));
    }

    List<IndexVisibility> of(Collection<String> indices) {
        return shown(register.fresh(), indices.stream());
    }

    void set(Collection<String> indices, Visibility visibility) {
        indices.forEach(Licence::checkIndexId);
        String[] ids = indices.stream().distinct().toArray(String[]::new);
        register.change(terms -> {
            for (String id : ids) {
                if (terms.visibility(id) != visibility || !terms.chosenIndices().contains(id)) {
                    acts.record(
                            caller.getPrincipal().getName(),
                            visibility == Visibility.PRIVATE ? "index.restrict" : "index.open",
                            id,
                            null,
                            "Made the index " + visibility.words() + ".");
                }
            }
            sql.update("DELETE FROM private_indices WHERE index_id = ANY (?)", (Object) ids);
            sql.update("DELETE FROM public_indices WHERE index_id = ANY (?)", (Object) ids);
            return visibility == Visibility.PRIVATE
                    ? sql.update("INSERT INTO private_indices SELECT unnest(?::text[])", (Object) ids)
                    : sql.update(
                            "INSERT INTO public_indices SELECT unnest(?::text[]), ?",
                            ids,
                            visibility == Visibility.HOLDINGS);
        });
    }

    private List<IndexVisibility> shown(Terms terms, Stream<String> indices) {
        return indices.distinct()
                .sorted()
                .map(id -> new IndexVisibility(
                        id, terms.visibility(id).label(), catalog.byId(id).isPresent(), terms.privateIndicesHeldBy(id)))
                .toList();
    }
}
