package org.indexwerk.cli.remote;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.indexwerk.cli.CommandException;

/** The secrets of one data folder. The commands read tokens here; the services are given only their hashes. */
public final class Credentials {
    private static final int SECRET_BYTES = 32;
    private static final String DATABASE_PASSWORD = "database.password";
    private static final String VENDOR_KEY = "vendors.secret-key";

    private static final String KAFKA_PASSWORD = "kafka.password";
    private static final String KAFKA_FEED_PASSWORD = "kafka.feed.password";
    private static final String WATCHER_TOKEN = Role.WATCHER.id() + ".token";

    private final Path file;
    private final Properties secrets = new Properties();

    private Credentials(Path file) throws IOException {
        this.file = file;
        try (Reader text = Files.newBufferedReader(file)) {
            secrets.load(text);
        }
    }

    static Credentials read(Path file) throws IOException {
        return new Credentials(file);
    }

    static void create(Path file) throws IOException {
        StringBuilder text =
                new StringBuilder("# Made by the first start. Keep this file secret, and with the data.\n");
        for (Role role : Role.values()) {
            text.append(role.id()).append(".token=").append(newToken()).append('\n');
        }
        text.append(DATABASE_PASSWORD + "=")
                .append(HexFormat.of().formatHex(secret()))
                .append('\n');
        text.append(VENDOR_KEY + "=")
                .append(Base64.getEncoder().encodeToString(secret()))
                .append('\n');
        DataFolder.writePrivately(file, text.toString());
    }

    /** Adds those that are missing from a folder or a backup of an earlier release. */
    static void addNewerSecrets(Path file) throws IOException {
        for (String name : List.of(KAFKA_PASSWORD, KAFKA_FEED_PASSWORD, WATCHER_TOKEN)) {
            if (!read(file).secrets.containsKey(name)) {
                String line = name + "="
                        + (name.equals(WATCHER_TOKEN)
                                ? newToken()
                                : HexFormat.of().formatHex(secret()));
                DataFolder.writePrivately(file, Files.readString(file).stripTrailing() + "\n" + line + "\n");
            }
        }
    }

    static String newToken() {
        return "iw_" + HexFormat.of().formatHex(secret());
    }

    public String token(Role role) {
        return get(role.id() + ".token");
    }

    /** The token of a member whom one person plays. The services know it only under {@code --one-person}. */
    public String memberToken(String name) {
        return "iw_" + sha256(token(Role.COMMITTEE) + ":" + name);
    }

    /** Each role's token, as {@code NAME:ROLE:HASH}. */
    public List<String> roleEntries() {
        return Arrays.stream(Role.values())
                .map(role -> role.id() + ":" + role.id() + ":" + sha256(token(role)))
                .toList();
    }

    public String memberEntry(String name) {
        return name + ":" + Role.COMMITTEE.id() + ":" + sha256(memberToken(name));
    }

    public String kafkaPassword() {
        return get(KAFKA_PASSWORD);
    }

    public String kafkaFeedPassword() {
        return get(KAFKA_FEED_PASSWORD);
    }

    public String databasePassword() {
        return get(DATABASE_PASSWORD);
    }

    /** The key with which publication encrypts the vendors' secrets. */
    public String vendorKey() {
        return get(VENDOR_KEY);
    }

    private String get(String name) {
        String secret = secrets.getProperty(name, "");
        if (secret.isEmpty()) {
            throw new CommandException(file + " has no " + name + ". Restore the file from a backup.");
        }
        return secret;
    }

    private static byte[] secret() {
        return new SecureRandom().generateSeed(SECRET_BYTES);
    }

    static String sha256(String token) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(token.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
