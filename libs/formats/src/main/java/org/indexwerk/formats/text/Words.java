package org.indexwerk.formats.text;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares and quotes the words that users write. */
public final class Words {
    private static final int QUOTED_CHARACTERS = 60;

    private Words() {}

    /** Letters and digits only, in lower case and without accents: {@code Ex-Date} and {@code ex_date} are one. */
    public static String key(String text) {
        String plain = isAscii(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKD).replace("ß", "ss");
        StringBuilder key = new StringBuilder(plain.length());
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            if (Character.isLetterOrDigit(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    /** The words of a list that is written with spaces between them. */
    public static Set<String> setOf(String words) {
        return Set.copyOf(Arrays.asList(words.split(" ")));
    }

    public static String upper(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    /** With its accents composed and ordinary spaces for no-break ones, so that texts that look alike are equal. */
    public static String plain(String text) {
        return isAscii(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' ');
    }

    /** Without the spaces around it, the invisible ones included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    public static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    public static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** The text in quotes for a message: cut short, and without the characters that would steer a terminal. */
    public static String quote(String text) {
        return "'" + printable(text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text)
                + "'";
    }

    /** The first few of some texts, in quotes. */
    public static String quote(Collection<String> texts) {
        return texts.stream().limit(8).map(Words::quote).collect(Collectors.joining(", "))
                + (texts.size() > 8 ? ", ..." : "");
    }

    public static String printable(String text) {
        StringBuilder printable = new StringBuilder(text);
        for (int i = 0; i < text.length(); i++) {
            if (Character.isISOControl(text.charAt(i))) {
                printable.setCharAt(i, '?');
            }
        }
        return printable.toString();
    }

    /** The known word that {@code word} is most likely a slip for, if any is near. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String key = key(word);
        String best = null;
        int least = Math.max(1, key.length() / 3) + 1;
        for (String candidate : known) {
            int distance = distance(key, key(candidate));
            if (distance < least) {
                least = distance;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A sentence that offers the nearest known word, or else lists them all. */
    public static String hint(String word, Collection<String> known) {
        return nearest(word, known)
                .map(near -> "Did you mean '" + near + "'?")
                .orElseGet(() -> "Write one of: " + String.join(", ", known) + ".");
    }

    /** The number of insertions, deletions, changes and swaps of neighbours from one word to the other. */
    public static int distance(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 10 || a.length() > 200) {
            return Integer.MAX_VALUE;
        }
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }
}
