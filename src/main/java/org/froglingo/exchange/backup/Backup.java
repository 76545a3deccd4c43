package org.froglingo.exchange.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Collection;
import java.util.Objects;
import org.froglingo.access.Account;
import org.froglingo.access.Community;
import org.froglingo.access.Grant;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.exchange.Progress;
import org.froglingo.graph.Entry;
import org.froglingo.store.Contents;
import org.froglingo.store.Pin;
import org.froglingo.store.Store;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Writes one snapshot, or one site of it, as an archive. It holds up no reader and no writer. */
public final class Backup {
  private static final int BETWEEN_REPORTS = 1 << 14;

  private final Snapshot snapshot;
  private final Selection selection;
  private final FieldWriter out;
  private final Tally tally;
  private final Progress progress;
  private final TermWriter terms;

  private Backup(
      Snapshot snapshot, Selection selection, FieldWriter out, Tally tally, Progress progress) {
    this.snapshot = snapshot;
    this.selection = selection;
    this.out = out;
    this.tally = tally;
    this.progress = progress;
    terms = new TermWriter(selection, out, tally);
  }

  /**
   * Writes the archive to a stream, which it flushes and leaves open, and returns a summary.
   *
   * @param host the site to back up, or one of its aliases; null for everything
   */
  public static String write(Store store, @Nullable String host, OutputStream to, Progress progress)
      throws IOException {
    Snapshot snapshot = store.current();
    Pin pin = store.contents().pin(snapshot);
    try (pin) {
      Tally tally = new Tally();
      Selection selection =
          host == null ? Selection.all(snapshot) : Selection.site(snapshot, host, tally);
      try (Envelope envelope = new Envelope(to)) {
        new Backup(snapshot, selection, envelope.fields(), tally, progress).write(store);
        envelope.seal();
      }
      Stored site = selection.site();
      return tally.text(site == null ? "Backed up the database" : "Backed up the site " + site);
    }
  }

  private void write(Store store) throws IOException {
    Stored site = selection.site();
    out.tag('H').string(store.zone().getId()).signed(Instant.now().getEpochSecond());
    out.string(site != null && site.minus() instanceof Name name ? name.text() : "");
    int size = selection.size();
    for (int i = 0; i < size; i++) {
      terms.term(selection.entry(i).term());
      report(i, 2L * size);
    }
    for (int i = 0; i < size; i++) {
      terms.entry(selection.entry(i));
      report(size + (long) i, 2L * size);
    }
    tally.terms = size;
    community(snapshot.community());
    files(store.contents());
    out.tag('Z');
  }

  private void report(long done, long total) {
    if (done % BETWEEN_REPORTS == 0 || done + 1 == total) {
      progress.report("Backing up terms", done + 1, total);
    }
  }

  private void community(Community community) throws IOException {
    for (Account account : community.accounts()) {
      if (selection.has(account.term())) {
        tally.accounts++;
        out.tag('A').number(selection.number(account.term()));
        out.string(Objects.requireNonNullElse(account.password(), ""));
        out.flag(account.suspended()).signed(account.created());
      }
    }
    for (Grant grant : community.grants()) {
      grant(grant);
    }
    for (Token token : community.tokens()) {
      if (selection.has(token.account())) {
        tally.tokens++;
        out.tag('K').number(selection.number(token.account())).string(token.digest());
        out.word(token.kind()).string(token.label()).signed(token.created());
        out.signed(token.expires());
      }
    }
  }

  private void grant(Grant grant) throws IOException {
    Grant.Range range = grant.range();
    if (!selection.has(grant.term())) {
      if (range == null && selection.has(grant.grantee())) {
        tally.remark("Left out are the site's privileges on terms outside it", grant.term());
      }
    } else if (selection.lacks(grant.grantee())) {
      tally.remark("Left out are the privileges of outside accounts on", grant.term());
    } else {
      tally.grants++;
      out.tag('G').number(selection.number(grant.term()));
      out.number(selection.number(grant.grantee())).word(grant.privilege()).flag(range != null);
      if (range != null) {
        out.string(range.variable());
        terms.code(grant.term(), range.condition());
      }
    }
  }

  private void files(Contents contents) throws IOException {
    Collection<Entry> files = terms.files();
    tally.files = files.size();
    FileReading reading = new FileReading(contents, files, "Backing up files", progress);
    for (Entry entry : files) {
      Binary file = FileReading.of(entry);
      out.tag('F').string(file.digest()).number(file.size());
      String problem = reading.copy(entry, out);
      if (problem != null) {
        throw Fault.STORE.of(problem + " Delete it or load it again, and then back up.");
      }
    }
  }
}
