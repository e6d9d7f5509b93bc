package org.indexwerk.marketdata.collectors;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.indexwerk.formats.text.Limits;
import org.indexwerk.platform.outbound.SftpFolder;

/** A folder on a publisher's SFTP server. Nothing there is changed. */
final class SftpFeed implements Feed {
    private final SftpFolder folder;
    private final Plan plan;
    private Optional<File> settings = Optional.empty();

    SftpFeed(SftpFolder folder, Plan plan) {
        this.folder = folder;
        this.plan = plan;
    }

    @Override
    public List<File> list() throws IOException {
        Listing listing = Listing.of(folder.list(Limits.FILES), plan);
        settings = listing.settings();
        return listing.files();
    }

    @Override
    public byte[] read(File file) throws IOException {
        return folder.get(file.name(), (int) file.bytes() + 1, PATIENCE);
    }

    @Override
    public Optional<File> settings() {
        return settings;
    }

    @Override
    public void close() {
        folder.close();
    }
}
