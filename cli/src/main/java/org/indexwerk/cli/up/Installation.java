package org.indexwerk.cli.up;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.indexwerk.cli.CommandException;
import org.indexwerk.cli.remote.Service;

/** Where the platform's programs are: in an unpacked package, or in a checkout's build folders. */
record Installation(Path root, boolean packaged) {
    /** The one that the launcher named. */
    static Installation current() {
        String home = System.getProperty("indexwerk.home");
        String root = home != null ? home : System.getProperty("indexwerk.root", ".");
        return new Installation(Path.of(root).toAbsolutePath(), home != null);
    }

    /** The script that ties a process to its starter. */
    String leash() throws IOException {
        return Files.readString(file(packaged ? "lib/leash.sh" : "libs/local-servers/src/main/resources/leash.sh"));
    }

    Path jar(Service service) {
        String folder = packaged ? "lib/" + service.id() : service.id() + "-service/target/quarkus-app";
        return file(folder + "/quarkus-run.jar");
    }

    /** For Kafka and PostgreSQL. */
    String serversClassPath() throws IOException {
        if (packaged) {
            return file("lib/servers") + "/*";
        }
        return file("libs/local-servers/target/classes") + ":"
                + Files.readString(file("libs/local-servers/target/runtime-classpath.txt"))
                        .strip();
    }

    private Path file(String path) {
        Path file = root.resolve(path);
        if (!Files.exists(file)) {
            throw new CommandException(file
                    + (packaged
                            ? " is missing. Unpack the package again."
                            : " is not built. Start the platform with ./indexwerk, which builds it."));
        }
        return file;
    }
}
