package org.indexwerk.formats.table;

import java.util.List;

/** What separates the cells of a text: one character, or a run of at least {@code run} spaces. */
record Delimiter(char character, int run) {
    static final Delimiter COMMA = of(',');
    /** In the order in which they win a tie: a decimal comma is no delimiter, while a tab nearly always is. */
    static final List<Delimiter> CHARACTERS = List.of(of('\t'), of(';'), of('|'), COMMA);

    /** The gaps of a text table whose cells hold single spaces. */
    static final Delimiter GAPS = new Delimiter(' ', 2);

    static final List<Delimiter> SPACES = List.of(new Delimiter(' ', 1), GAPS);

    static Delimiter of(char character) {
        return new Delimiter(character, 1);
    }

    boolean isSpaces() {
        return character == ' ';
    }

    String label() {
        return switch (character) {
            case ',' -> "comma";
            case ';' -> "semicolon";
            case '\t' -> "tab";
            case ' ' -> "spaces";
            default -> String.valueOf(character);
        };
    }
}
