package org.indexwerk.formats.text;

/** Takes what a reader finds in one file. Line 0 stands for the whole file. */
public interface Findings {
    /** The file must be refused. Reading goes on, to find the other faults. */
    void error(int line, String message);

    /** The user should look at this. */
    void note(int line, String message);

    /** How the file was understood, for {@code inspect}. */
    void detected(String aspect, String value);
}
