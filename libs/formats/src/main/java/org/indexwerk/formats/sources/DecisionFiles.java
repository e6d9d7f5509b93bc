package org.indexwerk.formats.sources;

/** Where a book keeps its decisions. */
public final class DecisionFiles {
    public static final String NAME = "decisions";

    private DecisionFiles() {}

    /** Whether that path of a book is {@code decisions.yaml}, or a YAML file in {@code decisions/}. */
    public static boolean includes(String path) {
        return FileNames.isYaml(path) && isNamed(path);
    }

    /**
     * Whether it is a table, such as decisions.csv. Ignoring that would silently give the levels without its decisions.
     */
    static boolean isMisnamed(String path) {
        return isNamed(path) && FileNames.isData(path) && !FileNames.isReadMe(path);
    }

    private static boolean isNamed(String path) {
        int slash = path.indexOf('/');
        return NAME.equalsIgnoreCase(slash < 0 ? FileNames.stem(path) : path.substring(0, slash));
    }
}
