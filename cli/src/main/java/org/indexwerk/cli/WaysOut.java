package org.indexwerk.cli;

import java.io.PrintWriter;
import java.time.LocalDate;

/** Tells a person the two ways to settle a doubt, in a book and on a platform alike. */
public final class WaysOut {

    private WaysOut() {}

    /**
     * @param twoValues whether the doubt is that two sources differ
     * @param bookOption what names the book to {@code confirm}, after a space; empty on a platform
     */
    public static void print(
            PrintWriter err, boolean twoValues, String remedy, String subject, LocalDate date, String bookOption) {
        String confirm = "indexwerk confirm " + Wording.shellWord(subject) + " " + date;
        String rest = bookOption + " --reason \"...\"";
        err.println((twoValues ? "  If neither is right: " : "  If it is wrong: ") + remedy + ".");
        err.println(Terminal.printable(
                twoValues
                        ? "  If one is right: " + confirm + " --pick SOURCE" + rest
                                + ", where SOURCE is first or second"
                        : "  If it is right: " + confirm + rest));
    }
}
