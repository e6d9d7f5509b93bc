package org.indexwerk.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Finds out whether a test that needs a browser can run. */
public final class Browsers {
    private Browsers() {}

    /** Without that browser the test skips. In CI, which sets {@code indexwerk.tools.required}, it fails. */
    public static void require(Path chromium) {
        String reason = "There is no " + chromium + ". Install Chromium, or name it with -Dindexwerk.chromium.";
        Assertions.assertFalse(!Files.isExecutable(chromium) && Boolean.getBoolean("indexwerk.tools.required"), reason);
        Assumptions.assumeTrue(Files.isExecutable(chromium), reason);
    }
}
