package org.indexwerk.formats.factsheet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The style sheets, the icon and the chart code of every page. */
public final class Assets {
    private Assets() {}

    /** One of {@code site.css}, {@code print.css}, {@code icon.svg}, {@code plot.js} and {@code lines.js}. */
    public static String text(String name) {
        return text(Assets.class, name);
    }

    /** A resource that is named as {@code owner} would name it. */
    public static String text(Class<?> owner, String name) {
        try (InputStream file = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
