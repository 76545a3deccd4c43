package org.froglingo.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.function.Supplier;
import org.froglingo.access.Secrets;
import org.froglingo.access.Snapshot;
import org.froglingo.access.password.PasswordHasher;
import org.froglingo.eval.Services;
import org.froglingo.eval.SessionState;
import org.froglingo.eval.compile.StoredCodeCompiler;
import org.froglingo.exchange.Disk;
import org.froglingo.exchange.command.SessionTransfers;
import org.froglingo.exchange.load.MarkupFiles;
import org.froglingo.outbound.OutsideWorld;
import org.froglingo.outbound.http.HttpPeer;
import org.froglingo.page.PageCompiler;
import org.froglingo.share.FairPermits;
import org.froglingo.share.SharedCapacity;
import org.froglingo.share.WriterContention;
import org.froglingo.store.Location;
import org.froglingo.store.Store;
import org.froglingo.term.Binary;
import org.froglingo.term.Limits;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * An open Froglingo database: where the Java API starts. Thread-safe; its sessions are not.
 *
 * <pre>{@code
 * try (Database database = Database.open(Path.of("frogdb"))) {
 *   Session session = database.session();
 *   session.execute("create note 1 = @text", Map.of("text", new Text("Hello")));
 * }
 * }</pre>
 */
public final class Database implements AutoCloseable {
  private final Location location;
  private final Settings settings;
  private final Store store;
  private final StorageAdmission storage;
  private final Logs logs;
  private final Limits limits;
  private final RequestRoom room;
  private final Services services;
  private final RequestCounts requestCounts = new RequestCounts();
  private final String secret = Secrets.token();

  private Database(
      Location location,
      Settings settings,
      InstantSource clock,
      @Nullable HttpPeer peer,
      Supplier<Store> opener) {
    this.location = location;
    this.settings = settings;
    this.limits = settings.limits();
    PasswordHasher passwordHasher =
        PasswordHasher.withMemory(
            settings.amount("password.memory", PasswordHasher.STANDARD_KIB * 1024L));
    this.room =
        new RequestRoom(settings, Runtime.getRuntime().maxMemory(), () -> store().heapBytes());
    this.storage = new StorageAdmission(location, settings, () -> store().current());
    OutsideWorld outside = new OutsideWorld(settings, peer);
    this.store = opener.get();
    this.logs = new Logs(location.folder(), settings);
    this.services =
        new Services(
            store::zone,
            clock,
            passwordHasher,
            new StoredCodeCompiler(
                new PageCompiler(file -> MarkupFiles.text(store.contents(), file))),
            new ServiceFailureLog(logs, store)::write,
            new FairPermits(Runtime.getRuntime().availableProcessors()),
            new FairPermits(room.heavyStatements()),
            new SharedCapacity(Runtime.getRuntime().maxMemory() / 16),
            new SharedCapacity(room::bufferBytes),
            new WriterContention(store::isContended, store::isAwaitedByOtherSite, clock),
            storage.wordIndexes(),
            outside);
  }

  /** Opens the database in a folder, creating it if there is none. */
  public static Database open(Path folder) {
    return open(Location.of(folder), Settings.standard());
  }

  public static Database open(Location location, Settings settings) {
    return new Database(
        location,
        settings,
        InstantSource.system(),
        null,
        () -> Store.open(location, settings.zone().orElse(null)));
  }

  /**
   * A new, empty database that is lost when it is closed, for tests. It starts at once, and takes
   * the time from the given clock. Its logs and files go to the folder, which the caller deletes.
   */
  public static Database throwAway(Path folder, Settings settings, InstantSource clock) {
    return throwAway(folder, settings, clock, null);
  }

  /** The same, with a stand-in that gets all outgoing requests. Null is the network. */
  public static Database throwAway(
      Path folder, Settings settings, InstantSource clock, @Nullable HttpPeer peer) {
    ZoneId zone = settings.zone().orElseGet(ZoneId::systemDefault);
    return new Database(
        Location.of(folder), settings, clock, peer, () -> Store.throwAway(folder, zone));
  }

  /**
   * A session as root that may use this process's files. It needs no password, since a program that
   * can open the database can read all of it anyway.
   */
  public Session session() {
    return session(Stored.ROOT, Disk.local(Path.of("")));
  }

  /**
   * A session of any account, with no password asked and the wider limits of local use. Without a
   * disk, its statements cannot name files.
   */
  public Session session(Stored account, @Nullable Disk disk) {
    return session(account, disk, limits.local());
  }

  /** A local session with limits of its own. */
  public Session session(Stored account, @Nullable Disk disk, Limits own) {
    return new Session(
        this, SessionState.at(account), own, new SessionTransfers(store, disk), Secrets.token());
  }

  /** A session for one request over HTTP, at a site, with the limits that hold there. */
  public Session remoteSession(Stored account, Stored site) {
    return new Session(
        this,
        new SessionState(account, site),
        room.limits(),
        new SessionTransfers(store, null),
        secret);
  }

  /** The latest committed state. Reads from it are not checked against anybody's rights. */
  public Snapshot snapshot() {
    return store.current();
  }

  /** Reads a file's content from an offset. */
  public InputStream open(Binary file, long offset) throws IOException {
    return store.contents().open(file.digest(), offset);
  }

  public Tokens tokens() {
    return new Tokens(store, storage, clock());
  }

  /** The time of day for all that is stored or that expires. */
  public InstantSource clock() {
    return services.clock();
  }

  public Path folder() {
    return location.folder();
  }

  /**
   * Whether the data is in the folder (Derby) and not in PostgreSQL. If so, no other process can
   * open it.
   */
  public boolean isEmbedded() {
    return location.isEmbedded();
  }

  public Settings settings() {
    return settings;
  }

  public Store store() {
    return store;
  }

  public StorageAdmission storage() {
    return storage;
  }

  public RequestCounts requestCounts() {
    return requestCounts;
  }

  public Logs log() {
    return logs;
  }

  public Services services() {
    return services;
  }

  @Override
  public void close() {
    try (store) {
      logs.close();
    }
  }
}
