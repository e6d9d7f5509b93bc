package org.indexwerk.publication.site;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.views.IndexView;

/**
 * The switch between indices on the same members. It has no choices for an index that stands alone.
 *
 * @param comparison the path of a page that compares them, or has the index alone
 */
public record Variants(List<Choice> choices, String comparison) {
    /** One index of the family. */
    public record Choice(String label, String name, String link, boolean current) {}

    private record Variant(PublishedIndex index, ReturnType returns) {
        String label() {
            return Words.title(returns.name()) + " " + index.currency();
        }
    }

    /** {@code family} has the index itself. */
    static Variants of(PublishedIndex shown, List<IndexView> family) {
        List<Variant> variants = family.size() < 2
                ? List.of()
                : family.stream()
                        .flatMap(view -> view.definition().stream()
                                .flatMap(rules -> Stream.ofNullable(
                                        rules.methodology().inputs().payments()))
                                .map(returns -> new Variant(view.index(), returns)))
                        .sorted(Comparator.comparing(
                                        (Variant variant) -> variant.index().currency())
                                .thenComparing(Variant::returns))
                        .toList();
        List<String> labels = variants.stream().map(Variant::label).toList();
        return new Variants(
                variants.stream()
                        .map(variant -> new Choice(
                                labels.indexOf(variant.label()) == labels.lastIndexOf(variant.label())
                                        ? variant.label()
                                        : variant.index().id(),
                                variant.index().name(),
                                Factsheets.link(variant.index()),
                                variant.index().key() == shown.key()))
                        .toList(),
                ComparePage.link(
                        Stream.concat(Stream.of(shown), variants.stream().map(Variant::index))
                                .map(PublishedIndex::id)
                                .distinct()
                                .limit(ComparePage.MOST_INDICES)
                                .toList()));
    }
}
