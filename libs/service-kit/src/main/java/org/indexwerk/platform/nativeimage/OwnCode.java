package org.indexwerk.platform.nativeimage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of Indexwerk's own classes and resources on a class path. */
record OwnCode(List<String> classes, List<String> resources) {
    private static final String ROOT = "org/indexwerk";
    private static final String CLASS = ".class";

    /** Quarkus registers what it generates, and this package runs only in the image builder. */
    private static final Pattern LEFT_OUT =
            Pattern.compile("_|\\$\\$|\\$quarkus|\\$Hibernate|-info\\.|^" + ROOT + "/platform/nativeimage/");

    static OwnCode on(List<Path> classPath) {
        List<String> files = new ArrayList<>();
        for (Path entry : classPath) {
            try {
                files.addAll(filesIn(entry));
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot read " + entry, e);
            }
        }
        return new OwnCode(
                files.stream()
                        .filter(file ->
                                file.endsWith(CLASS) && !LEFT_OUT.matcher(file).find())
                        .map(file -> file.substring(0, file.length() - CLASS.length())
                                .replace('/', '.'))
                        .distinct()
                        .toList(),
                files.stream().filter(file -> !file.endsWith(CLASS)).distinct().toList());
    }

    private static List<String> filesIn(Path entry) throws IOException {
        if (!Files.isRegularFile(entry)) {
            return filesBelow(entry);
        }
        try (FileSystem jar = FileSystems.newFileSystem(entry)) {
            return filesBelow(jar.getPath("/"));
        }
    }

    private static List<String> filesBelow(Path top) throws IOException {
        if (!Files.isDirectory(top.resolve(ROOT))) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(top.resolve(ROOT))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> top.relativize(file).toString().replace('\\', '/'))
                    .toList();
        }
    }
}
