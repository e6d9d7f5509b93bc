package org.indexwerk.formats.swift;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields between a 16R and its 16S, and the sequences within. */
record Sequence(String name, List<Item> items, List<Sequence> children) {
    /** {@code :92F::GRSS//USD0,25} has the tag 92F, the qualifier GRSS, no scheme and the value USD0,25. */
    record Item(String tag, String qualifier, String scheme, String value) {
        static Item of(String tag, String content) {
            String[] parts = content.startsWith(":") ? content.substring(1).split("/", 3) : new String[0];
            return parts.length == 3 ? new Item(tag, parts[0], parts[1], parts[2]) : new Item(tag, "", "", content);
        }

        char option() {
            return tag.charAt(tag.length() - 1);
        }

        /** As the message writes it, without further lines. */
        @Override
        public String toString() {
            String line = value.lines().findFirst().orElse("");
            return ":" + tag + ":" + (qualifier.isEmpty() ? "" : ":" + qualifier + "/" + scheme + "/") + line;
        }
    }

    static Sequence empty(String name) {
        return new Sequence(name, new ArrayList<>(), new ArrayList<>());
    }

    List<Sequence> all(String child) {
        return children.stream().filter(each -> each.name.equals(child)).toList();
    }

    /** The first sequence of that name within this one, or an empty one. */
    Sequence child(String child) {
        return all(child).stream().findFirst().orElseGet(() -> empty(child));
    }

    /** {@code tag} is a field's number, with or without its option. */
    List<Item> items(String tag, String qualifier) {
        return items.stream()
                .filter(item -> item.tag.startsWith(tag) && item.qualifier.equals(qualifier))
                .toList();
    }

    /** Also those of the sequences within. */
    List<Item> itemsWithin(String tag, String qualifier) {
        return Stream.concat(
                        items(tag, qualifier).stream(),
                        children.stream().flatMap(child -> child.itemsWithin(tag, qualifier).stream()))
                .toList();
    }

    /** The first such field's value. A code of a private scheme keeps the scheme, so that it matches no standard one. */
    @Nullable
    String value(String tag, String qualifier) {
        return items(tag, qualifier).stream()
                .findFirst()
                .map(item -> item.scheme.isEmpty() ? item.value : item.scheme + "/" + item.value)
                .orElse(null);
    }

    boolean has(String tag, String qualifier, String code) {
        return items(tag, qualifier).stream().anyMatch(item -> item.scheme.isEmpty() && item.value.equals(code));
    }
}
