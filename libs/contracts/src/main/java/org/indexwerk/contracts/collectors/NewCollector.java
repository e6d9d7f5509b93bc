package org.indexwerk.contracts.collectors;

import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A collector to add. What is left out comes from the preset, or has its default.
 *
 * @param as the kind of fact in its files, such as {@code prices}
 * @param preset a publisher's ready settings: {@code ecb-fx}, {@code estr}, {@code sofr} or {@code fred:SERIES}
 * @param settings the text of a {@code sources.yaml}
 */
public record NewCollector(
        @Nullable String name,
        @Nullable String as,
        @Nullable String preset,
        @Nullable Source source,
        @Nullable Login login,
        @Nullable Timing timing,
        @Nullable String settings,
        @Nullable Check check) {

    /**
     * Makes it the second source of another collector. The rule holds for all second values of that kind.
     *
     * @param of the other collector
     * @param tolerancePercent how far the two may differ; for interest rates, in percentage points
     * @param fallback whether its value is taken where the first source has none by the cut-off
     */
    @Schema(name = "CollectorCheck")
    public record Check(
            @Nullable String of,
            @Nullable BigDecimal tolerancePercent,
            @Nullable Boolean fallback) {}

    /**
     * Where the files are: in a {@code folder}, on an {@code sftp} server or at a {@code url}.
     *
     * @param file the names to take, with {@code *} and {@code {date}}; for a URL, the name to give its file
     * @param marker the ending of a second file that says that the first is complete, such as {@code .done}
     * @param settleSeconds how long a file must stay unchanged
     */
    @Schema(name = "CollectorSource")
    public record Source(
            @Nullable String folder,
            @Nullable String sftp,
            @Nullable String url,
            @Nullable String file,
            @Nullable String marker,
            @Nullable Long settleSeconds) {}

    /**
     * How a server is entered.
     *
     * @param secret a password, a private key or a token
     * @param hostKey the SFTP server's
     * @param user with it, a URL's secret is the password of Basic authentication
     * @param header with it, a URL's secret is this header's value. With neither, it is a bearer token.
     */
    @Schema(name = "CollectorLogin")
    public record Login(
            @Nullable String secret,
            @Nullable String hostKey,
            @Nullable String user,
            @Nullable String header) {
        /** Leaves the secret out. */
        @Override
        public String toString() {
            return "a login";
        }
    }

    /**
     * When it looks, and by when a day's values must have come. Times are written like {@code 18:15}.
     *
     * @param lag by how many open days the values are published after their date
     */
    @Schema(name = "CollectorTiming")
    public record Timing(
            @Nullable Long everySeconds,
            @Nullable String at,
            @Nullable String due,
            @Nullable String zone,
            @Nullable String calendar,
            @Nullable Integer lag) {}
}
