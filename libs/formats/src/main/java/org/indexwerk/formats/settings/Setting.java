package org.indexwerk.formats.settings;

import java.util.LinkedHashMap;
import java.util.Map;

/** One key of a YAML file. From it come both the reader's check of the keys and the JSON Schema. */
public record Setting(String key, String description, Shape shape, boolean required) {
    public static Setting required(String key, String description, Shape shape) {
        return new Setting(key, description, shape, true);
    }

    public static Setting optional(String key, String description, Shape shape) {
        return new Setting(key, description, shape, false);
    }

    /** Its JSON Schema, as maps and lists. */
    public Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>(Map.of("description", description));
        schema.putAll(shape.schema());
        return schema;
    }
}
