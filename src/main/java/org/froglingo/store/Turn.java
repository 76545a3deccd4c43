package org.froglingo.store;

import java.sql.SQLException;

/**
 * The right to write to a shared database: an advisory lock of PostgreSQL, held until the end of a
 * transaction. Servers get it in the order in which they asked. Its key is the id of the head's
 * table, so that databases in different schemas leave each other alone.
 */
final class Turn {
  /** The first halves of the locks' keys: "frog" in ASCII, and the two numbers after it. */
  private static final int WRITE = 0x66726F67;

  private static final int CREATE = WRITE + 1;
  private static final int PRESENT = WRITE + 2;

  private static final String KEY = "'frog_head'::regclass::oid";
  private static final String LOCK_TIMEOUT = "55P03";

  /** PostgreSQL ends the turn of a server that is silent for this long. */
  private static final String SETTINGS =
      "set transaction isolation level read committed;"
          + " set local idle_in_transaction_session_timeout = '20s';"
          + " set local lock_timeout = '10s';"
          + " select set_config('synchronous_commit', 'on', true) where current_setting('synchronous_commit') = 'off';";

  private Turn() {}

  /** Starts a transaction that has the turn; false if another server keeps it for long. */
  static boolean take(Link link) throws SQLException {
    try {
      link.execute(SETTINGS + " select pg_advisory_xact_lock(" + WRITE + ", " + KEY + "::int)");
      return true;
    } catch (SQLException e) {
      if (!LOCK_TIMEOUT.equals(e.getSQLState())) {
        throw e;
      }
      link.connection().rollback();
      return false;
    }
  }

  static void takeToCreate(Link link) throws SQLException {
    link.execute(SETTINGS + " select pg_advisory_xact_lock(" + CREATE + ", 0)");
  }

  static boolean isAwaited(Link link) throws SQLException {
    return link.number(countLocks(WRITE) + " and not granted") > 0;
  }

  /** Shows this server to the others for as long as the link's connection lasts. */
  static void announce(Link link) throws SQLException {
    link.execute("select pg_advisory_lock_shared(" + PRESENT + ", " + KEY + "::int)");
  }

  /** Needed when the connection goes back to a pool, and so lasts. */
  static void withdraw(Link link) throws SQLException {
    link.execute("select pg_advisory_unlock_shared(" + PRESENT + ", " + KEY + "::int)");
  }

  static long countServers(Link link) throws SQLException {
    return link.number(countLocks(PRESENT));
  }

  private static String countLocks(int kind) {
    return "select count(*) from pg_locks where locktype = 'advisory' and classid = "
        + kind
        + " and objid = "
        + KEY
        + " and database = (select oid from pg_database where datname = current_database())";
  }
}
