package org.indexwerk.formats.definitions;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.formats.sources.DecisionFiles;
import org.indexwerk.formats.text.Limits;
import org.jspecify.annotations.Nullable;

/** Writes decisions as a book holds them. They read back to the same. */
public final class DecisionWriter {
    public static final String FILE = DecisionFiles.NAME + ".yaml";
    private static final Pattern PLAIN = Pattern.compile("(?!null$)[A-Za-z0-9][\\w.-]*");

    private DecisionWriter() {}

    /**
     * The files' texts by their paths in the book. That is {@link #FILE}, or several files if one would be too large.
     * Without decisions there is no file.
     */
    public static SortedMap<String, String> files(Collection<Decision> decisions) {
        List<StringBuilder> parts = new ArrayList<>();
        long bytes = Limits.YAML_BYTES;
        for (Decision decision : decisions.stream()
                .sorted(Comparator.comparing(Decision::index).thenComparing(Decision.ORDER))
                .toList()) {
            String entry = text(decision);
            int size = entry.getBytes(StandardCharsets.UTF_8).length;
            if (bytes + size > Limits.YAML_BYTES) {
                parts.add(new StringBuilder());
                bytes = 0;
            }
            parts.get(parts.size() - 1).append(entry);
            bytes += size;
        }
        SortedMap<String, String> files = new TreeMap<>();
        for (StringBuilder part : parts) {
            files.put(
                    parts.size() == 1 ? FILE : DecisionFiles.NAME + "/" + (files.size() + 1) + ".yaml",
                    part.toString());
        }
        return files;
    }

    /** One entry of the list. */
    public static String text(Decision decision) {
        StringBuilder out = new StringBuilder("- index: " + scalar(decision.index()) + "\n");
        line(out, "type", decision.type().label());
        line(out, "effective", decision.effective().toString());
        line(out, "reason", scalar(decision.reason()));
        Decision.Terms terms = decision.terms();
        if (terms instanceof Decision.Amendment amendment) {
            line(out, "definition", block(amendment.text()));
        } else if (terms instanceof Decision.Replacement replacement) {
            line(out, "underlying", scalar(replacement.underlying()));
        } else if (terms instanceof Decision.Rescaling rescaling) {
            line(out, "factor", number(rescaling.factor(), 0));
        } else if (terms instanceof Decision.JudgedPrice price) {
            line(out, "instrument", scalar(price.instrument()));
            line(out, "price", number(price.price(), 0));
        } else if (terms instanceof Decision.MarketDisruption disruption) {
            line(out, "instrument", scalar(disruption.instrumentOrExchange()));
            line(out, "kind", disruption.kind().name().toLowerCase(Locale.ROOT));
            until(out, disruption.until());
        } else if (terms instanceof Decision.Exclusion exclusion) {
            line(out, "instrument", scalar(exclusion.instrument()));
            until(out, exclusion.until());
        } else if (terms instanceof Decision.SelectionOverride override) {
            out.append("  weights:\n");
            for (Map.Entry<String, Double> member : override.weights().entrySet()) {
                line(out, "  " + scalar(member.getKey()), number(member.getValue(), 2) + "%");
            }
        }
        return out.toString();
    }

    private static void until(StringBuilder out, @Nullable LocalDate until) {
        if (until != null) {
            line(out, "until", until.toString());
        }
    }

    private static void line(StringBuilder out, String key, String value) {
        out.append("  ").append(key).append(": ").append(value).append('\n');
    }

    private static String number(double value, int shift) {
        return BigDecimal.valueOf(value)
                .scaleByPowerOfTen(shift)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String block(String text) {
        return text.chars().allMatch(c -> c == '\n' || !needsEscape((char) c))
                ? "|\n    " + text.replace("\n", "\n    ")
                : scalar(text);
    }

    static String scalar(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (needsEscape(c)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }

    /** What YAML forbids, or takes for a line break. */
    private static boolean needsEscape(char c) {
        return Character.isISOControl(c) || Character.isSurrogate(c) || c == 0x2028 || c == 0x2029 || c >= 0xFEFF;
    }
}
