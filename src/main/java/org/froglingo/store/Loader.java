package org.froglingo.store;

import jakarta.persistence.EntityManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongFunction;
import org.froglingo.access.Community;
import org.froglingo.access.Snapshot;
import org.froglingo.access.Transaction;
import org.froglingo.graph.Entry;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Builds a snapshot from rows: all of them, or those that changed since an earlier snapshot. */
final class Loader {
  private static final int PAGE = 1000;
  private static final int PAGE_BYTES = 64 << 10;

  private final Link link;
  private final Unit unit;
  private final Transaction transaction;

  /** Rows that mention a term of a higher id, to be read again once all terms are there. */
  private final List<TermRow> early = new ArrayList<>();

  private final LongFunction<Stored> terms = this::term;
  private long highestMissing;

  Loader(Link link, Unit unit, Snapshot start) {
    this.link = link;
    this.unit = unit;
    transaction = new Transaction(start);
  }

  /** Reads every row, while a worker builds the graph of those before. The start must be blank. */
  void loadAll(String scanHint, Pool pool) throws SQLException {
    PreparedStatement query =
        link.prepare("select " + TermRow.COLUMNS + " from frog_term" + scanHint + " order by id");
    query.setFetchSize(PAGE);
    CompletableFuture<Boolean> built = CompletableFuture.completedFuture(true);
    try (ResultSet rows = query.executeQuery()) {
      for (boolean more = true; more; ) {
        List<TermRow> page = new ArrayList<>();
        more = readPage(rows, page);
        Pool.await(built);
        built =
            pool.submit(
                unused -> {
                  page.forEach(this::put);
                  return true;
                });
      }
    }
    Pool.await(built);
    finishTerms();
    loadCommunity(null);
  }

  /** False at the end of the rows. */
  private static boolean readPage(ResultSet rows, List<TermRow> page) throws SQLException {
    for (int bytes = 0; bytes < PAGE_BYTES; ) {
      if (!rows.next()) {
        return false;
      }
      TermRow row = TermRow.of(rows);
      page.add(row);
      bytes += row.size();
    }
    return true;
  }

  /** Reads the touched rows; those that are not found were removed. */
  void load(Touched touched) throws SQLException {
    touched.terms.inPages(PAGE, this::loadTerms);
    finishTerms();
    touched.community.inPages(
        PAGE,
        ids -> {
          ids.forEach(this::forget);
          loadCommunity(ids);
        });
  }

  State finish(HeadRow head) {
    transaction.draft().skipIds(head.nextId);
    return new State(transaction.snapshot(), head.sequence, head.mark, ZoneId.of(head.zone));
  }

  private void loadTerms(List<Long> ids) throws SQLException {
    Set<Long> removed = new HashSet<>(ids);
    List<TermRow> rows =
        link.list(
            TermRow::of,
            "select " + TermRow.COLUMNS + " from frog_term where id = any(?) order by id",
            link.connection().createArrayOf("bigint", ids.toArray()));
    rows.forEach(row -> removed.remove(row.id));
    removed.forEach(id -> transaction.draft().remove(term(id)));
    rows.forEach(this::put);
  }

  private void put(TermRow row) {
    highestMissing = 0;
    Entry entry = entry(row);
    if (highestMissing > row.id) {
      early.add(row);
      entry = Entry.bare(entry.term());
    }
    transaction.draft().put(entry);
  }

  private void finishTerms() {
    early.forEach(row -> transaction.draft().put(entry(row)));
  }

  private Entry entry(TermRow row) {
    try {
      return row.entry(terms);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException e) {
      throw Failures.damaged("the row of term " + row.id + " cannot be read");
    }
  }

  private Stored term(long id) {
    if (id == 0) {
      return Stored.ROOT;
    }
    Entry entry = transaction.graph().entries().get(id);
    if (entry == null) {
      highestMissing = Math.max(highestMissing, id);
      return Stored.GONE;
    }
    return entry.term();
  }

  private void forget(long id) {
    Community community = transaction.community();
    Optional.ofNullable(community.accounts().get(id)).ifPresent(transaction::remove);
    Optional.ofNullable(community.grants().get(id)).ifPresent(transaction::remove);
    Optional.ofNullable(community.tokens().get(id)).ifPresent(transaction::remove);
  }

  private void loadCommunity(@Nullable List<Long> ids) {
    unit.call(
        link,
        entities -> {
          find(entities, AccountRow.class, ids).forEach(row -> transaction.put(row.account(terms)));
          find(entities, GrantRow.class, ids).forEach(row -> transaction.put(row.grant(terms)));
          find(entities, TokenRow.class, ids).forEach(row -> transaction.put(row.token(terms)));
          entities.clear();
          return true;
        });
  }

  /** The rows of these ids, or all. */
  private static <R> List<R> find(EntityManager entities, Class<R> type, @Nullable List<Long> ids) {
    var query = entities.getCriteriaBuilder().createQuery(type);
    var row = query.from(type);
    return entities
        .createQuery(ids == null ? query : query.where(row.get("id").in(ids)))
        .getResultList();
  }
}
