package org.froglingo.exchange.backup;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.froglingo.access.Account;
import org.froglingo.access.Grant;
import org.froglingo.access.Privilege;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.store.Staged;
import org.froglingo.store.Store;
import org.froglingo.term.Stored;

/** Reads an archive's records after its header, and hands them to a landing. */
final class Unpacking implements AutoCloseable {
  private static final int BETWEEN_MEMORY_CHECKS = 4096;

  private final Fields in;
  private final Store store;
  private final Tally tally;
  private final TermReader terms;
  private final List<Staged> staged = new ArrayList<>();

  Unpacking(Fields in, Store store, Tally tally) {
    this.in = in;
    this.store = store;
    this.tally = tally;
    terms = new TermReader(in);
  }

  Snapshot into(Landing landing) {
    try {
      char tag = in.tag();
      for (; tag == 'T'; tag = in.tag()) {
        terms.term(landing);
        checkMemory(terms.count());
      }
      landing.endOfTerms();
      for (int i = 0; i < terms.count(); i++, tag = in.tag()) {
        if (tag != 'E') {
          throw Archive.damaged("a term has no entry");
        }
        landing.put(terms.entry(i));
        checkMemory(i);
      }
      tally.terms = terms.count();
      for (; tag != 'Z'; tag = in.tag()) {
        other(tag, landing);
      }
    } catch (EOFException | ZipException | IllegalArgumentException e) {
      throw Archive.damaged("a record cannot be read");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!terms.files().isEmpty()) {
      throw Archive.damaged("the content of a file is missing");
    }
    return landing.finish();
  }

  private void checkMemory(int count) {
    if (count % BETWEEN_MEMORY_CHECKS == 0) {
      store.checkMemory();
    }
  }

  private void other(char tag, Landing landing) throws IOException {
    switch (tag) {
      case 'A' -> landing.put(account());
      case 'G' -> landing.put(grant(landing.transaction().draft().newId()));
      case 'K' -> landing.put(token(landing.transaction().draft().newId()));
      case 'F' -> file();
      default -> throw Archive.damaged("it has a record of an unknown kind");
    }
  }

  private Account account() throws IOException {
    tally.accounts++;
    Stored term = terms.present();
    String password = in.string();
    return new Account(term, password.isEmpty() ? null : password, in.flag(), in.signed());
  }

  private Grant grant(long id) throws IOException {
    tally.grants++;
    return new Grant(
        id,
        terms.present(),
        terms.stored(),
        in.word(Privilege.class),
        in.flag() ? new Grant.Range(in.string(), terms.code()) : null);
  }

  private Token token(long id) throws IOException {
    tally.tokens++;
    return new Token(
        id,
        terms.present(),
        in.string(),
        in.word(Token.Kind.class),
        in.string(),
        in.signed(),
        in.signed());
  }

  private void file() throws IOException {
    tally.files++;
    String digest = in.string();
    Staged content = store.contents().stage(in.bytes(in.number()), Long.MAX_VALUE);
    staged.add(content);
    if (!content.digest().equals(digest) || !terms.files().remove(digest, content.size())) {
      throw Archive.damaged("a file does not match its size or checksum");
    }
  }

  @Override
  public void close() {
    staged.forEach(Staged::close);
  }
}
