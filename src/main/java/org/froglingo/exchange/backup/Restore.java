package org.froglingo.exchange.backup;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.froglingo.access.Snapshot;
import org.froglingo.exchange.Progress;
import org.froglingo.store.Location;
import org.froglingo.store.Replacement;
import org.froglingo.store.Store;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;

/**
 * Brings an archive into a database. It verifies first, and then makes one commit, so whatever
 * stops it leaves the old database whole.
 */
public final class Restore {
  private final Archive archive;
  private final boolean force;
  private final Progress progress;
  private final Tally tally = new Tally();
  private final Header header;

  /** The first record. The site is empty in a backup of everything. */
  private record Header(ZoneId zone, Instant taken, String site) {
    static Header read(Fields in) throws IOException {
      try {
        if (in.tag() == 'H') {
          return new Header(
              ZoneId.of(in.string()), Instant.ofEpochSecond(in.signed()), in.string());
        }
        throw Archive.damaged("it has no header");
      } catch (EOFException | ZipException | DateTimeException e) {
        throw Archive.damaged("its header cannot be read (" + e.getMessage() + ")");
      }
    }
  }

  private Restore(Path file, boolean force, Progress progress) throws IOException {
    archive = Archive.verified(file, progress);
    this.force = force;
    this.progress = progress;
    try (Fields in = archive.open(Progress.NONE)) {
      header = Header.read(in);
    }
  }

  /**
   * Restores into a database that nobody else has open, and returns a summary.
   *
   * @param force whether to replace a database that is not empty, or a site that is there
   */
  public static String run(Location where, Path file, boolean force, Progress progress)
      throws IOException {
    return new Restore(file, force, progress).into(where);
  }

  /** As the other form, for a store that is open, and that no session is using. */
  public static String run(Store store, Path file, boolean force, Progress progress)
      throws IOException {
    return new Restore(file, force, progress).into(store);
  }

  private String into(Location where) throws IOException {
    boolean replaceable = force && header.site().isEmpty() && where.isEmbedded();
    Store store;
    try {
      store = Store.open(where, null);
    } catch (FrogException e) {
      if (!replaceable || !Files.isDirectory(where.folder()) || e.reason().contains("newer")) {
        throw e;
      }
      return replace(where, e.reason());
    }
    List<String> damage = new ArrayList<>();
    try (store) {
      // Equal content is stored once, so a damaged copy would outlive a restore over it.
      if (replaceable) {
        Check.files(store, store.current(), progress, damage::add);
      }
      if (damage.isEmpty()) {
        return into(store);
      }
    }
    return replace(where, damage.get(0));
  }

  private String replace(Location where, String why) throws IOException {
    try (Replacement replacement = new Replacement(where.folder())) {
      String summary;
      try (Store store = Store.open(replacement.location(), null)) {
        summary = into(store);
      }
      return summary
          + "Note: The old database is kept in "
          + replacement.commit()
          + ". "
          + why
          + "\n";
    }
  }

  private String into(Store store) throws IOException {
    boolean whole = header.site().isEmpty();
    try (Fields in = archive.open(progress);
        Unpacking unpacking = new Unpacking(in, store, tally)) {
      Header.read(in);
      store.writeWithZone(
          whole ? header.zone() : store.zone(), before -> unpacking.into(landing(store, before)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (whole) {
      // What was unsound when it was backed up is still better restored than refused.
      Check.Findings findings = new Check.Findings();
      Invariants.check(store.current(), Stored.ROOT, findings);
      findings.lines().forEach(tally::note);
    } else if (!header.zone().getRules().equals(store.zone().getRules())) {
      tally.note(
          "The site had the zone %s; its dates now show in %s."
              .formatted(header.zone(), store.zone()));
    }
    String what = whole ? "the database" : "the site //" + Notation.name(header.site(), false);
    return tally.text("Restored " + what + " as of " + header.taken());
  }

  private Landing landing(Store store, Snapshot before) {
    if (!store.isAlone()) {
      throw Fault.STORE.of(
          "The database is in use by another server or command; stop it first. Nothing was changed.");
    } else if (!header.site().isEmpty()) {
      return new SiteLanding(before, new Name(header.site()), force, tally);
    } else if (!force && !before.isInitial()) {
      throw Fault.EXISTS.of(
          "The database is not empty; --force replaces all that it holds. Nothing was changed.");
    }
    return WholeLanding.after(before);
  }
}
