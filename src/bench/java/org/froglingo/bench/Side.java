package org.froglingo.bench;

import java.sql.SQLException;

/** A database that answers questions. */
interface Side extends AutoCloseable {
  Asking prepare(Question question) throws SQLException;

  @Override
  void close() throws SQLException;

  /** A prepared question. */
  interface Asking {
    void ask(long n, Cells cells) throws SQLException;
  }
}
