package org.froglingo.store.schema;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.Table;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.froglingo.store.sql.SqlConnection;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a commit touched, for other servers to fetch. Only a shared database has these, and
 * only for its latest commits.
 */
@Entity
@Table(name = "frog_change")
public class ChangeRow {
  /** The number of commits that are kept, plus up to {@link #PRUNE_EVERY}. */
  public static final int KEPT = 10_000;

  private static final int PRUNE_EVERY = 100;

  /** Of the commits whose ids take more room than this, only the latest keep them. */
  private static final int LARGE_BYTES = 4 << 10;

  /** By bytes and not by number, or a burst of middling writes could make other servers reload. */
  private static final int LARGE_BYTES_KEPT = 64 << 20;

  /**
   * If the ids of a commit take more room than this they are left out, and other servers reload
   * everything.
   */
  private static final int MAX_BYTES = 4 << 20;

  @Id
  @Column(name = "commit_number")
  long sequence;

  long mark;

  /** The mark of the commit before. */
  long parent;

  /** Null if there were too many. */
  @Lob byte @Nullable [] ids;

  public static void append(
      SqlConnection sqlConnection, CommittedState from, CommittedState to, ChangedIds changedIds)
      throws SQLException {
    byte[] ids = changedIds.encode();
    PreparedStatement insert =
        sqlConnection.prepare(
            "insert into frog_change (commit_number, mark, parent, ids) values (?, ?, ?, ?)",
            to.sequence(),
            to.mark(),
            from.mark());
    insert.setBytes(4, ids.length > MAX_BYTES ? null : ids);
    insert.executeUpdate();
    if (ids.length > LARGE_BYTES) {
      sqlConnection.update(
          "update frog_change set ids = null where commit_number in (select commit_number from"
              + " (select commit_number, sum(length(ids)) over (order by commit_number desc) as total"
              + " from frog_change where length(ids) > ?) as large where total > ?)",
          LARGE_BYTES,
          LARGE_BYTES_KEPT);
    }
    if (to.sequence() % PRUNE_EVERY == 0) {
      sqlConnection.update(
          "delete from frog_change where commit_number <= ?", to.sequence() - KEPT);
    }
  }

  /** What was touched between a state and the head, or null if that is no longer known. */
  public static @Nullable ChangedIds changedSince(
      SqlConnection sqlConnection, CommittedState from, HeadRow head) throws SQLException {
    ChangedIds changedIds = new ChangedIds();
    long mark = from.mark();
    PreparedStatement query =
        sqlConnection.prepare(
            "select parent, mark, ids from frog_change where commit_number > ? order by commit_number",
            from.sequence());
    query.setFetchSize(500);
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        byte[] ids = rows.getBytes(3);
        if (rows.getLong(1) != mark || ids == null) {
          return null;
        }
        mark = rows.getLong(2);
        changedIds.addEncoded(ids);
      }
    }
    return mark == head.mark ? changedIds : null;
  }
}
