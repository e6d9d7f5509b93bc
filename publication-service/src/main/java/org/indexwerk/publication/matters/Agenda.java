package org.indexwerk.publication.matters;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The matters of one moment. That one is missing here means that it is settled only if its kind is known. */
public final class Agenda {
    private final Map<String, Matter> listed = new LinkedHashMap<>();
    private final Set<String> calling = new HashSet<>();
    private final Set<String> holding = new HashSet<>();
    private final Set<MatterKind> unknown = EnumSet.noneOf(MatterKind.class);

    public void add(Collection<Matter> matters) {
        matters.forEach(matter -> add(matter, true));
    }

    /** One that only follows from another matter is listed, but {@code calls} nobody. */
    public void add(Matter matter, boolean calls) {
        listed.putIfAbsent(matter.key(), matter);
        holding.add(matter.key());
        if (calls) {
            calling.add(matter.key());
        }
    }

    /** Says that a matter is not settled, although another may be listed in its place. */
    public void keepOpen(MatterKind kind, String subject) {
        holding.add(kind.keyOf(subject));
    }

    /** There may be more of these kinds than is listed. */
    public void markUnknown(MatterKind... kinds) {
        unknown.addAll(List.of(kinds));
    }

    public List<Matter> listed() {
        return List.copyOf(listed.values());
    }

    /** Those for which a person is called. */
    public List<Matter> calling() {
        return listed.values().stream()
                .filter(matter -> calling.contains(matter.key()))
                .toList();
    }

    public boolean holds(String key) {
        return holding.contains(key);
    }

    public boolean knows(MatterKind kind) {
        return !unknown.contains(kind);
    }
}
