package org.froglingo.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One connection, opened on first use, with its prepared statements. For one thread at a time. */
final class Link implements AutoCloseable {
  /** Work within a transaction. */
  interface Work<T> {
    T run(Link link) throws SQLException;
  }

  /** Work within a transaction that has no result. */
  interface Step {
    void run(Link link) throws SQLException;
  }

  /** Makes a value of the current row. */
  interface Reading<T> {
    T of(ResultSet row) throws SQLException;
  }

  private final Backend backend;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private @Nullable Connection connection;

  Link(Backend backend) {
    this.backend = backend;
  }

  Connection connection() throws SQLException {
    if (connection == null) {
      connection = backend.connect();
    }
    return connection;
  }

  /** A statement that stays open for the next caller, with the given first parameters. */
  PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection().prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    return statement;
  }

  int update(String sql, Object... parameters) throws SQLException {
    return prepare(sql, parameters).executeUpdate();
  }

  void execute(String sql) throws SQLException {
    prepare(sql).execute();
  }

  <T> List<T> list(Reading<T> reading, String sql, Object... parameters) throws SQLException {
    List<T> values = new ArrayList<>();
    try (ResultSet rows = prepare(sql, parameters).executeQuery()) {
      while (rows.next()) {
        values.add(reading.of(rows));
      }
    }
    return values;
  }

  /** The first column of the first row; 0 if there is none. */
  long number(String sql, Object... parameters) throws SQLException {
    try (ResultSet rows = prepare(sql, parameters).executeQuery()) {
      return rows.next() ? rows.getLong(1) : 0;
    }
  }

  void commit() throws SQLException {
    if (connection != null) {
      connection.commit();
    }
  }

  /** Drops the connection and whatever is not committed. The next use opens another. */
  @Override
  public void close() {
    statements.clear();
    Connection old = connection;
    connection = null;
    if (old != null) {
      try (old) {
        old.rollback();
      } catch (SQLException | RuntimeException e) {
        // The connection is broken, and so its transaction is over.
      }
    }
  }
}
