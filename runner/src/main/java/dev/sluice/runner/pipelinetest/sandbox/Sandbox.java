package dev.sluice.runner.pipelinetest.sandbox;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.runtime.command.CommandRules;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.system.http.HttpConnection;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.connections.system.smtp.MailConnection;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.sqlite.SqliteJournal;
import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.scope.ScratchFolders;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.DeclaredConnection;
import dev.sluice.runner.site.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site in a temporary folder, which goes when it is closed. One subfolder stands for the whole disk. Each local
 * connection lies in it at its real path, so connections that overlap still do, and no path leads to a real file.
 */
public final class Sandbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Sandbox.class);
    private static final String COMMAND_BAN =
            "a test does only when its case has allow-commands: true, since a command can reach what is real";

    private final Site site;
    private final Path folder;
    private final Path disk;
    private final List<Mail> mails = new CopyOnWriteArrayList<>();
    private final OfflineWeb web = new OfflineWeb();
    private final List<Connection> connections = new ArrayList<>();
    private final Catalog catalog;
    private final Path dataHome;
    private final Journal journal;
    private int newFolders;

    private Sandbox(Site site, Path folder, boolean allowCommands) throws IOException {
        Configuration configuration = site.configuration();
        CommandRules rules = configuration.commands();
        ScratchDatabases databases = new ScratchDatabases(folder, configuration.plugins());
        this.site = site;
        this.folder = folder;
        this.disk = folder.resolve("disk");
        Catalog replaced = site.catalog();
        for (Connection real : site.catalog().connections()) {
            Connection standIn = standIn(real, databases);
            connections.add(standIn);
            replaced = replaced.with(standIn);
        }
        boolean banned = rules.allowed() && !allowCommands;
        this.catalog = replaced.with(banned ? new CommandRules(false, rules.withheld(), COMMAND_BAN) : rules);
        this.dataHome = placeOf(configuration.dataHome());
        this.journal = SqliteJournal.in(folder.resolve("journal"), Clock.systemUTC());
    }

    /** One in which every connection is empty. */
    public static Sandbox inPlaceOf(Site site, boolean allowCommands) {
        Path temporary = site.configuration().host().temporaryFolder();
        try {
            return in(Files.createTempDirectory(temporary, "sluice-test-").toRealPath(), site, allowCommands);
        } catch (IOException failure) {
            throw new UnavailableException(
                    "A test cannot make its scratch folder in " + temporary
                            + ". Set TMPDIR to a folder that you can write to.",
                    failure);
        }
    }

    private static Sandbox in(Path folder, Site site, boolean allowCommands) throws IOException {
        try {
            return new Sandbox(site, folder, allowCommands);
        } catch (IOException | RuntimeException failure) {
            remove(folder);
            throw failure;
        }
    }

    /** The stand-ins, without {@code md} and {@code memory}. */
    public Catalog catalog() {
        return catalog;
    }

    public ManifestReader manifests() {
        return new ManifestReader(
                site.operations(), catalog, site.configuration().values());
    }

    /** What runs share here. What steps print is dropped, and the site's own IO services hear nothing. */
    public Environment environment(List<IoService> io) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Environment(catalog, journal, dataHome, site.configuration().secrets(), nowhere).withIo(io);
    }

    /** The mails that runs have handed over, in order. */
    public List<Mail> mails() {
        return List.copyOf(mails);
    }

    public OfflineWeb web() {
        return web;
    }

    /** The oldest first. */
    public List<Parked> parked() {
        return journal.parking().list(Optional.empty(), Long.MAX_VALUE, Integer.MAX_VALUE).stream()
                .sorted(Comparator.comparingLong(ParkingRegister.Entry::id))
                .map(ParkingRegister.Entry::parked)
                .toList();
    }

    /** Copies a real folder to its place here, less the folders of the declared connections and data-home. */
    public Path copyOf(Path real) throws IOException {
        Set<Path> leftOut = new HashSet<>(Set.of(folder, site.configuration().dataHome()));
        for (DeclaredConnection declared : site.configuration().connections()) {
            if (site.catalog().connection(declared.name()) instanceof LocalFolder local) {
                leftOut.add(local.folder());
            }
        }
        FolderCopy.copy(real, placeOf(real), leftOut);
        return placeOf(real);
    }

    /** A new, empty folder that no connection of the site leads to. */
    public Path newFolder() throws IOException {
        return Files.createDirectories(disk.resolve(".samples").resolve(String.valueOf(newFolders++)));
    }

    @Override
    public void close() {
        try (journal) {
            connections.forEach(Connection::close);
        } finally {
            remove(folder);
        }
    }

    private Connection standIn(Connection real, ScratchDatabases databases) throws IOException {
        return switch (StandIn.of(real)) {
            case FOLDER -> folderFor((FileConnection) real);
            case MAILBOX -> new KeptMails(real.name(), ((MailConnection) real).sender(), mails::add);
            case WEB -> ((HttpConnection) real).answeredBy(web);
            case TOPICS -> new ScratchTopics(real.name());
            case DATABASE -> databases.inPlaceOf(real.name(), uriOf(real));
        };
    }

    private Connection folderFor(FileConnection real) {
        Path place = real instanceof LocalFolder local
                ? local.folder()
                : disk.resolve(".remote").resolve(real.name());
        return LocalFolder.enclosed(disk, real.name(), place, real.tabularFileType());
    }

    private String uriOf(Connection real) {
        return site.configuration().connections().stream()
                .filter(declared -> declared.name().equals(real.name()))
                .map(DeclaredConnection::uri)
                .findFirst()
                .orElse(real.name());
    }

    private Path placeOf(Path real) {
        return new Root("", disk, Optional.of(disk))
                .enclosed(real.toAbsolutePath().normalize());
    }

    private static void remove(Path folder) {
        try {
            ScratchFolders.delete(folder);
        } catch (IOException | UncheckedIOException failure) {
            LOG.warn("The scratch folder {} could not be removed.", folder, failure);
        }
    }
}
