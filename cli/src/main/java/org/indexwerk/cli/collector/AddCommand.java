package org.indexwerk.cli.collector;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.ExitStatus;
import org.indexwerk.cli.Terminal;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.PlatformOptions;
import org.indexwerk.cli.remote.Role;
import org.indexwerk.cli.vendor.ChannelOptions;
import org.indexwerk.cli.vendor.Durations;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.formats.text.Encodings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "add", sortOptions = false, description = "Adds a collector, which fetches files from then on.")
final class AddCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "The collector's name.")
    private String name;

    @Option(names = "--folder", paramLabel = "DIR", description = "Takes the files of this folder.")
    private @Nullable Path folder;

    @Option(names = "--sftp", paramLabel = "URL", description = "Takes those of sftp://USER@HOST[:PORT]/FOLDER.")
    private @Nullable String sftp;

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "Takes the file at this URL, which may have {date} in it.")
    private @Nullable String url;

    @Option(names = "--preset", paramLabel = "NAME", description = "Ready settings: ecb-fx, estr, sofr or fred:SERIES.")
    private @Nullable String preset;

    @Option(names = "--as", paramLabel = "KIND", description = "What the files hold: prices, rates, fx, actions, ...")
    private @Nullable String as;

    @Option(
            names = "--file",
            paramLabel = "PATTERN",
            description = "The names to take, with * and {date:yyyyMMdd}. For a URL, the name to give its file.")
    private @Nullable String file;

    @Option(names = "--settings", paramLabel = "FILE", description = "A sources.yaml to read the files with.")
    private @Nullable Path settings;

    @Option(
            names = "--every",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "Looks so often, as in 5m.")
    private @Nullable Duration every;

    @Option(
            names = "--at",
            paramLabel = "HH:MM",
            description = "Looks from this time on, until the day's values have come.")
    private @Nullable String at;

    @Option(
            names = "--due",
            paramLabel = "HH:MM",
            description = "Calls a person if the day's values have not come by then.")
    private @Nullable String due;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of those times and of {date} (default: this machine's).")
    private @Nullable String zone;

    @Option(
            names = "--calendar",
            paramLabel = "NAME",
            description = "The days on which values come (default: weekdays).")
    private @Nullable String calendar;

    @Option(names = "--lag", paramLabel = "DAYS", description = "The open days by which values come after their date.")
    private @Nullable Integer lag;

    @Option(
            names = "--settle",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long a file must stay unchanged (default: 10s, and 0s for a URL).")
    private @Nullable Duration settle;

    @Option(
            names = "--marker",
            paramLabel = "ENDING",
            description = "Waits for a second file with this ending, such as .done.")
    private @Nullable String marker;

    @Option(
            names = "--host-key",
            paramLabel = "KEY",
            description = "The SFTP server's fingerprint (SHA256:...) or public key.")
    private @Nullable String hostKey;

    @Option(
            names = "--secret-file",
            paramLabel = "FILE",
            description = "The SFTP password or private key, or a URL's token. Without it SFTP gets a new key pair.")
    private @Nullable Path secretFile;

    @Option(names = "--user", paramLabel = "NAME", description = "Sends a URL's secret as this user's password.")
    private @Nullable String user;

    @Option(names = "--header", paramLabel = "NAME", description = "Sends a URL's secret in this header.")
    private @Nullable String header;

    @Option(names = "--checks", paramLabel = "NAME", description = "Makes it the second source of that collector.")
    private @Nullable String checks;

    @Option(
            names = "--tolerance",
            paramLabel = "PERCENT",
            description = "How far the two may differ. For rates it is in points.")
    private @Nullable String tolerance;

    @Option(names = "--fallback", description = "Takes its value where the first has none by the cut-off.")
    private boolean fallback;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of 'up' (default: " + DataFolder.DEFAULT + ").")
    private @Nullable Path data;

    @Option(
            names = "--platform",
            paramLabel = "URL",
            description = "The platform's address, which is --url in other commands.")
    private @Nullable String platform;

    @Override
    public Integer call() throws IOException {
        NewCollector collector = new NewCollector(
                name,
                as,
                preset,
                new NewCollector.Source(
                        folder == null
                                ? null
                                : folder.toAbsolutePath().normalize().toString(),
                        sftp,
                        url,
                        file,
                        marker,
                        seconds(settle)),
                new NewCollector.Login(
                        secretFile == null ? null : ChannelOptions.readSecret(secretFile), hostKey, user, header),
                new NewCollector.Timing(
                        seconds(every),
                        at,
                        due,
                        zone == null && preset == null ? ZoneId.systemDefault().getId() : zone,
                        calendar,
                        lag),
                settings == null ? null : Encodings.decode(Files.readAllBytes(settings)),
                check());
        CollectorView added = PlatformOptions.of(data, platform)
                .connect()
                .marketData(Role.OPERATOR)
                .addCollector(collector);
        PrintWriter err = spec.commandLine().getErr();
        err.println(Terminal.printable(
                name + " takes " + added.as() + " from " + added.source() + ", " + added.schedule() + "."));
        if (added.publicKey() != null && secretFile == null) {
            err.println("Have this public key installed on the server.");
            spec.commandLine().getOut().println(added.publicKey());
        }
        return ExitStatus.SUCCESS;
    }

    private NewCollector.@Nullable Check check() {
        if (tolerance != null && !tolerance.matches("\\d{1,9}(\\.\\d{1,9})?%?")) {
            throw new CommandException("'" + tolerance + "' is no tolerance. Write it like 0.5%.");
        }
        return checks == null && tolerance == null && !fallback
                ? null
                : new NewCollector.Check(
                        checks,
                        tolerance == null ? null : new BigDecimal(tolerance.replace("%", "")),
                        fallback ? true : null);
    }

    private static @Nullable Long seconds(@Nullable Duration time) {
        return time == null ? null : time.toSeconds();
    }
}
