package org.indexwerk.marketdata.collectors;

import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.collectors.NewCollector;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.BookReader;
import org.indexwerk.formats.sources.FileKind;
import org.indexwerk.formats.sources.FileNames;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.platform.outbound.SshKeys;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Checks a request for a collector, and fills in its preset and the defaults. */
@ApplicationScoped
class Planning {
    private static final NewCollector.Timing NO_TIMING = new NewCollector.Timing(null, null, null, null, null, null);
    private static final NewCollector.Source NO_SOURCE = new NewCollector.Source(null, null, null, null, null, null);
    private static final NewCollector.Login NO_LOGIN = new NewCollector.Login(null, null, null, null);
    private static final long SETTLE_SECONDS = 10;
    private static final long RETRY_SECONDS = 60;
    private static final long DAY_SECONDS = 86_400;
    private static final int LONGEST_LAG = 30;
    private static final int LONGEST_SECRET = 16 * 1024;

    private final Feeds feeds;
    private final Journal journal;
    private final SecondSource secondSource;

    record Planned(String name, Plan plan, Plan.@Nullable Secrets secrets) {}

    private record Where(
            Plan.Way way,
            String place,
            String file,
            @Nullable String publicKey,
            Plan.@Nullable Secrets secrets) {}

    Planning(Feeds feeds, Journal journal, SecondSource secondSource) {
        this.secondSource = secondSource;
        this.feeds = feeds;
        this.journal = journal;
    }

    Planned of(NewCollector request) {
        String name = Objects.requireNonNullElse(request.name(), "");
        require(
                name.matches("[A-Za-z0-9][\\w.-]{0,63}"),
                "A collector's name has up to 64 letters, digits, '.', '_' and '-', and starts with a letter or a digit.");
        Preset preset = request.preset() == null ? null : Preset.named(request.preset());
        NewCollector.Source source = Objects.requireNonNullElse(request.source(), NO_SOURCE);
        NewCollector.Login login = Objects.requireNonNullElse(request.login(), NO_LOGIN);
        Where where = where(name, source, login, preset);
        require(
                where.file().matches("[^/\\\\\\p{Cntrl}]{1,150}"),
                "'file' is a name without folders, of at most 150 characters, such as closes-{date}.csv.");
        String marker = source.marker();
        require(
                marker == null || (where.way() != Plan.Way.URL && marker.matches("[._-][\\w.-]{1,20}")),
                "A marker is an ending such as .done, and goes with a folder or SFTP.");
        long settle =
                Objects.requireNonNullElse(source.settleSeconds(), where.way() == Plan.Way.URL ? 0 : SETTLE_SECONDS);
        require(settle >= 0 && settle <= 3600, "A file may be given up to an hour to settle.");
        String as = either(request.as(), preset == null ? null : preset.kind());
        Plan plan = new Plan(
                request.check() == null ? kind(as) : secondSource.kindOf(request.check(), as),
                where.way(),
                where.place(),
                where.file(),
                marker,
                settle,
                login.hostKey(),
                where.publicKey(),
                timetable(
                        Objects.requireNonNullElse(request.timing(), NO_TIMING),
                        preset == null ? NO_TIMING : preset.timing()),
                checkedSettings(either(request.settings(), preset == null ? null : preset.settings())));
        return new Planned(name, plan, where.secrets());
    }

    private Where where(String name, NewCollector.Source source, NewCollector.Login login, @Nullable Preset preset) {
        long given = Stream.of(source.folder(), source.sftp(), source.url())
                .filter(Objects::nonNull)
                .count();
        require(given == 1 || (given == 0 && preset != null), "Name one source: a folder, an SFTP URL or a URL.");
        require(
                login.secret() == null || login.secret().length() <= LONGEST_SECRET,
                "The secret is too long for a password, a token or a private key.");
        if (source.folder() != null) {
            require(login.equals(NO_LOGIN), "A folder takes no secret, host key, user or header. Leave them out.");
            Where where = listed(Plan.Way.FOLDER, source.folder(), source.file(), null, null);
            feeds.checkFolder(where.place());
            return where;
        }
        if (source.sftp() != null) {
            require(
                    login.user() == null && login.header() == null,
                    "'user' and 'header' go with a URL. SFTP has its user in the address: sftp://USER@HOST/FOLDER.");
            require(
                    login.hostKey() != null,
                    "SFTP needs the server's host key. Ask for its fingerprint, as 'ssh-keygen -l' prints it.");
            String secret = login.secret() == null ? SshKeys.newPrivateKey() : login.secret();
            Where where = listed(
                    Plan.Way.SFTP,
                    source.sftp(),
                    source.file(),
                    SshKeys.isPrivateKey(secret) ? SshKeys.publicKeyOf(secret) : null,
                    new Plan.Secrets(null, null, secret));
            feeds.checkSftp(where.place(), Objects.requireNonNull(login.hostKey()));
            return where;
        }
        String url = Objects.requireNonNull(either(source.url(), preset == null ? null : preset.url()));
        return web(name, url, either(source.file(), preset == null ? null : preset.file()), login);
    }

    /** The pattern may be the last part of the address. */
    private static Where listed(
            Plan.Way way,
            String address,
            @Nullable String file,
            @Nullable String publicKey,
            Plan.@Nullable Secrets secrets) {
        int slash = address.lastIndexOf('/');
        String last = address.substring(slash + 1);
        boolean namesFiles = slash > address.indexOf("//") + 1
                && (last.contains("*") || last.contains("{") || FileNames.isData(last));
        require(!namesFiles || file == null, "The address names the files already. Leave 'file' out.");
        String pattern = namesFiles ? last : Objects.requireNonNullElse(file, "*");
        String place = namesFiles ? address.substring(0, slash) : address;
        require(!place.contains("{date"), "A date can stand in the files' names, but not in their folder's.");
        new DatedText(pattern).asPattern();
        return new Where(way, place, pattern, publicKey, secrets);
    }

    private Where web(String name, String url, @Nullable String file, NewCollector.Login login) {
        require(login.hostKey() == null, "A host key goes with SFTP. Leave it out.");
        String origin = feeds.checkUrl(new DatedText(url).on(journal.today())).toString();
        require(
                url.regionMatches(true, 0, origin, 0, origin.lastIndexOf(':')),
                "A date cannot stand in the host's name.");
        String last = FileNames.name(url.replaceFirst("[?#].*", ""));
        require(!last.contains("*"), "A web server lists no files, so a URL can have {date} in it, but no star.");
        // A last part that is no file's name may be a key, which must not be shown.
        String named = file != null ? file : FileNames.isData(last) && !last.matches("[^{]*}.*") ? last : name + ".csv";
        require(!new DatedText(named).text().contains("*"), "A URL's file has one name, without a star.");
        return new Where(Plan.Way.URL, origin, named, null, secretsOf(url, login));
    }

    private static Plan.Secrets secretsOf(String url, NewCollector.Login login) {
        String secret = login.secret();
        if (secret == null) {
            require(login.user() == null && login.header() == null, "'user' and 'header' need a secret. Give one.");
            return new Plan.Secrets(url, null, null);
        }
        if (login.user() != null) {
            require(login.header() == null, "The secret is a user's password or a header's value. Name one of them.");
            byte[] pair = (login.user() + ":" + secret).getBytes(StandardCharsets.UTF_8);
            return new Plan.Secrets(
                    url, "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
        }
        require(secret.matches("\\p{Graph}\\p{Print}*"), "A token is one line of printable ASCII.");
        if (login.header() == null) {
            return new Plan.Secrets(url, "Authorization", "Bearer " + secret);
        }
        require(
                login.header().matches("(?i)(?!host$|content-length$|transfer-encoding$)[\\w-]{1,100}"),
                "'header' is the name of a header that carries a key, such as X-Api-Key.");
        return new Plan.Secrets(url, login.header(), secret);
    }

    private static String kind(@Nullable String as) {
        List<FileKind> kinds = Stream.of(FileKind.values())
                .filter(kind -> kind != FileKind.CONFIRMATIONS && kind != FileKind.CHECKS)
                .toList();
        if (as != null) {
            for (FileKind kind : kinds) {
                if (as.matches(kind.label() + (kind.hasTables() ? "(/\\w[\\w.-]{0,99})?" : ""))) {
                    return as;
                }
            }
        }
        throw new Refusal(
                400,
                "Say with 'as' what the files hold: "
                        + kinds.stream().map(FileKind::label).collect(Collectors.joining(", ")) + ".");
    }

    private Timetable timetable(NewCollector.Timing given, NewCollector.Timing preset) {
        // Whoever asks for an interval alone does not mean the preset's time of day.
        LocalTime at = time(given.everySeconds() == null ? either(given.at(), preset.at()) : given.at());
        Long asked = either(given.everySeconds(), preset.everySeconds());
        require(asked != null || at != null, "Say when it looks: 'every' so often, or 'at' a time of day.");
        long every = Objects.requireNonNullElse(asked, RETRY_SECONDS);
        require(every >= 1 && every <= DAY_SECONDS, "'every' is between a second and a day.");
        int lag = Objects.requireNonNullElse(either(given.lag(), preset.lag()), 0);
        require(lag >= 0 && lag <= LONGEST_LAG, "'lag' is between 0 and " + LONGEST_LAG + " days.");
        String calendar = either(given.calendar(), preset.calendar());
        try {
            journal.known().facts().calendar(calendar);
        } catch (CalculationException e) {
            throw new Refusal(400, String.valueOf(e.getMessage()));
        }
        ZoneId zone = zone(Objects.requireNonNullElse(either(given.zone(), preset.zone()), "UTC"));
        return new Timetable(every, at, time(given.due()), zone, calendar, lag);
    }

    private static @Nullable LocalTime time(@Nullable String text) {
        require(
                text == null || text.matches("([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?"),
                "Write a time of day like 18:15.");
        return text == null ? null : LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException e) {
            throw new Refusal(400, "There is no such time zone. Write it like Europe/Berlin.");
        }
    }

    private static @Nullable String checkedSettings(@Nullable String yaml) {
        if (yaml != null) {
            try {
                BookReader.readPart(Map.of(Listing.SETTINGS, yaml.getBytes(StandardCharsets.UTF_8)));
            } catch (BookException e) {
                throw new Refusal(400, "The settings cannot be read, and nothing was added.")
                        .with("problems", e.problems());
            }
        }
        return yaml;
    }

    private static <T> @Nullable T either(@Nullable T given, @Nullable T otherwise) {
        return given != null ? given : otherwise;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Refusal(400, otherwise);
        }
    }
}
