package org.froglingo.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.froglingo.access.Account;
import org.froglingo.access.Grant;
import org.froglingo.access.Privilege;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Token;
import org.froglingo.access.Transaction;
import org.froglingo.graph.Entry;
import org.froglingo.graph.GraphDraft;
import org.froglingo.store.content.StagedContent;
import org.froglingo.term.Assigner;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Origin;
import org.froglingo.term.Real;
import org.froglingo.term.Reference;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/** Random changes to a database, with the values that stores get wrong. */
final class StoreSamples {
  static final List<String> AWKWARD =
      List.of(
          "",
          " ",
          "a",
          "a ",
          "a  ",
          "\0",
          "a\0b",
          "\uD83D",
          "x\uDC38\uD83D",
          "🐸",
          "é",
          "'; --",
          "\\x00",
          "\uFFFF",
          "y".repeat(8001),
          "z".repeat(32_672) + "  ",
          "ü".repeat(40_000));

  private final Random random;

  StoreSamples(long seed) {
    random = new Random(seed);
  }

  /** Sets the identifier of this name in the root. */
  static UnaryOperator<Snapshot> set(String name, Assigner value) {
    return before -> {
      Transaction transaction = new Transaction(before);
      Entry old = before.graph().child(Stored.ROOT, new Name(name));
      Stored term =
          old != null ? old.term() : transaction.draft().newTerm(Stored.ROOT, new Name(name));
      transaction.draft().put(Entry.bare(term).withAssigner(value));
      return transaction.snapshot();
    };
  }

  static UnaryOperator<Snapshot> add(String name, long amount) {
    return before -> set(name, Int.of(number(before, name) + amount)).apply(before);
  }

  static UnaryOperator<Snapshot> delete(String name) {
    return before -> {
      Transaction transaction = new Transaction(before);
      transaction.delete(before.graph().child(Stored.ROOT, new Name(name)).term());
      return transaction.snapshot();
    };
  }

  /** Adds a term with so many children. */
  static UnaryOperator<Snapshot> table(String name, int rows) {
    return before -> {
      Transaction transaction = new Transaction(before);
      GraphDraft graphDraft = transaction.draft();
      Stored table = graphDraft.newTerm(Stored.ROOT, new Name(name));
      graphDraft.put(Entry.bare(table));
      for (int i = 0; i < rows; i++) {
        graphDraft.put(
            Entry.bare(graphDraft.newTerm(table, Int.of(i))).withAssigner(new Text("row " + i)));
      }
      return transaction.snapshot();
    };
  }

  /** Adds so many terms to the root, no two of whose ids are neighbours. */
  static UnaryOperator<Snapshot> scatteredRows(int rows) {
    return before -> {
      Transaction transaction = new Transaction(before);
      GraphDraft graphDraft = transaction.draft();
      for (int i = 0; i < rows; i++) {
        Name name = new Name("row" + graphDraft.newId());
        graphDraft.put(Entry.bare(graphDraft.newTerm(Stored.ROOT, name)));
      }
      return transaction.snapshot();
    };
  }

  static @Nullable Assigner get(Snapshot snapshot, String name) {
    Entry entry = snapshot.graph().child(Stored.ROOT, new Name(name));
    return entry == null ? null : entry.assigner();
  }

  static long number(Snapshot snapshot, String name) {
    return get(snapshot, name) instanceof Int value ? value.value() : 0;
  }

  static byte[] bytes(long seed, int size) {
    byte[] bytes = new byte[size];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  static Binary file(StagedContent staged) {
    return new Binary(staged.digest(), staged.size(), "a.bin", "application/octet-stream", 7, null);
  }

  /** Stores the bytes as the file of this name. */
  static Binary upload(Store store, String name, byte[] bytes) {
    try (StagedContent staged =
        store.contents().stage(new ByteArrayInputStream(bytes), Long.MAX_VALUE)) {
      store.write(set(name, file(staged)));
      return file(staged);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] download(Store store, Binary file) {
    try (InputStream in = store.contents().open(file.digest(), 0)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes so many random changes. The file's content must be in the store. */
  Snapshot change(Snapshot before, int count, Binary file) {
    Transaction transaction = new Transaction(before);
    for (int i = 0; i < count; i++) {
      change(transaction, file);
    }
    return transaction.snapshot();
  }

  private void change(Transaction transaction, Binary file) {
    List<Stored> terms = new ArrayList<>();
    transaction.graph().entries().forEach(entry -> terms.add(entry.term()));
    List<Stored> accounts = new ArrayList<>();
    transaction.community().accounts().forEach(account -> accounts.add(account.term()));
    GraphDraft graphDraft = transaction.draft();
    Stored term = pick(terms);
    boolean own = term.id() > Stored.ANYONE.id();
    switch (random.nextInt(14)) {
      case 0 -> {
        if (own && transaction.graph().dependents(term).size() < 10) {
          transaction.delete(term);
        }
      }
      case 1 -> {
        graphDraft.put(Entry.home(term));
        transaction.put(
            new Account(
                term,
                random.nextBoolean() ? null : "$argon2id$" + random.nextInt(),
                own && random.nextBoolean(),
                random.nextLong()));
      }
      case 2 ->
          transaction.put(
              new Grant(
                  graphDraft.newId(),
                  term,
                  pick(accounts),
                  pick(List.of(Privilege.values())),
                  null));
      case 3 ->
          transaction.put(
              new Grant(
                  graphDraft.newId(),
                  term,
                  Stored.GONE,
                  Privilege.READ,
                  new Grant.Range(text(), code(terms))));
      case 4 ->
          transaction.put(
              new Token(
                  graphDraft.newId(),
                  pick(accounts),
                  Long.toHexString(random.nextLong()),
                  pick(List.of(Token.Kind.values())),
                  text(),
                  1,
                  Long.MAX_VALUE));
      case 5 -> {
        transaction.community().grantsOn(term).forEach(transaction::remove);
        transaction.community().tokensOf(pick(accounts)).forEach(transaction::remove);
      }
      case 6, 7 ->
          graphDraft.put(transaction.graph().entry(term).withAssigner(assigner(term, terms, file)));
      default -> {
        Key key = key(terms);
        if (Stored.partsOf(term, key) < 50 && transaction.graph().child(term, key) == null) {
          Stored child = graphDraft.newTerm(term, key);
          Entry entry = Entry.bare(child).withAssigner(assigner(child, terms, file));
          graphDraft.put(key instanceof Variable ? entry.withRange(code(terms)) : entry);
        }
      }
    }
  }

  private Key key(List<Stored> terms) {
    return switch (random.nextInt(5)) {
      case 0 -> new Name(text());
      case 1 -> new Variable(text());
      case 2 -> pick(terms);
      default -> constant();
    };
  }

  private @Nullable Assigner assigner(Stored own, List<Stored> terms, Binary file) {
    return switch (random.nextInt(7)) {
      case 0 -> null;
      case 1 -> new Reference(pick(terms), pick(terms));
      case 2 -> code(terms);
      case 3 -> file.withOrigin(random.nextBoolean() ? null : new Origin(own, pick(terms)));
      default -> constant();
    };
  }

  private Constant constant() {
    return switch (random.nextInt(6)) {
      case 0 -> Int.of(pick(List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong())));
      case 1 -> Numeric.of(new BigInteger(200, random).negate());
      case 2 ->
          new Real(
              new BigDecimal(new BigInteger(random.nextInt(100), random), random.nextInt(40) - 10));
      case 3 -> pick(List.of(Special.values()));
      default -> new Text(text());
    };
  }

  private Code code(List<Stored> terms) {
    return new Code(
        pick(List.of(Code.Form.values())),
        text(),
        pick(terms),
        pick(terms),
        random.nextBoolean() ? Set.of() : Set.of("sum", "token"));
  }

  private String text() {
    return random.nextBoolean() ? pick(AWKWARD) : "t" + random.nextInt(1000);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
