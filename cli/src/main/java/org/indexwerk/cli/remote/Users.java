package org.indexwerk.cli.remote;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.indexwerk.cli.CommandException;

/** The named people of a data folder. It keeps only hashes, so reading it gives nobody another person's token. */
public record Users(DataFolder folder) {
    private static final List<String> ROLES = List.of("operator", "committee", "feed", "monitor", "vendor");
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{N} .@_'-]{0,62}[\\p{L}\\p{N}])?");
    private static final Pattern LINE = Pattern.compile("([^:]+):([a-z]+):([0-9a-f]{64})");

    /** One token of one person. Someone with two roles has two. */
    public record User(String name, String role, String hash) {}

    public List<User> all() throws IOException {
        Path file = folder.usersFile();
        List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
        List<User> users = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher parts = LINE.matcher(lines.get(i).strip());
            if (parts.matches()) {
                users.add(new User(parts.group(1), parts.group(2), parts.group(3)));
            } else if (!lines.get(i).isBlank()) {
                throw new CommandException(file + ", line " + (i + 1)
                        + ": this is not NAME:ROLE:HASH. Delete the line, and add that person again.");
            }
        }
        return users;
    }

    /** Returns the new token. */
    public String add(String name, String role) throws IOException {
        if (!ROLES.contains(role)) {
            throw new CommandException("'" + role + "' is no role. Choose from " + String.join(", ", ROLES) + ".");
        }
        if (!NAME.matcher(name).matches()) {
            throw new CommandException(
                    "A name has up to 64 letters and digits, with spaces or . @ _ ' - between them.");
        }
        if (ROLES.stream().anyMatch(name::equalsIgnoreCase)) {
            throw new CommandException("'" + name + "' is the name of a role. Give the person's own name.");
        }
        String token = Credentials.newToken();
        change(users -> {
            for (User user : users) {
                if (user.name().equalsIgnoreCase(name) && !user.name().equals(name)) {
                    throw new CommandException("There is a user " + user.name()
                            + ". Spell it so if that is the same person, or choose another name.");
                }
                if (user.name().equals(name) && user.role().equals(role)) {
                    throw new CommandException(name + " has a token for the role " + role
                            + ". To replace it, remove the user and add them again.");
                }
            }
            users.add(new User(name, role, Credentials.sha256(token)));
        });
        return token;
    }

    /** With all their tokens. */
    public void remove(String name) throws IOException {
        if (all().stream().noneMatch(user -> user.name().equals(name))) {
            throw new CommandException("There is no user '" + name + "'. 'indexwerk user list' shows them.");
        }
        change(users -> users.removeIf(user -> user.name().equals(name)));
    }

    /** Under a lock, so that of two commands at once neither undoes the other's change. */
    private void change(Consumer<List<User>> edit) throws IOException {
        Files.createDirectories(
                folder.run(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        try (FileChannel lock = FileChannel.open(
                folder.run().resolve("users.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            List<User> users = all();
            edit.accept(users);
            DataFolder.writePrivately(
                    folder.usersFile(),
                    users.stream()
                            .map(user -> user.name() + ":" + user.role() + ":" + user.hash() + "\n")
                            .collect(Collectors.joining()));
        }
    }
}
