package org.froglingo.bench;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.froglingo.term.Constant;
import org.froglingo.term.Int;
import org.froglingo.term.Text;

/** SQLite at its best: the whole file in its cache, and no file lock taken for each statement. */
final class Sqlite implements Side {
  private final Connection connection;

  Sqlite(Path file) throws SQLException {
    connection = DriverManager.getConnection("jdbc:sqlite:" + file);
    execute(
        """
        pragma locking_mode = exclusive; pragma journal_mode = wal; pragma synchronous = full;
        pragma cache_size = -1000000; pragma mmap_size = 1000000000; pragma temp_store = memory
        """);
  }

  void execute(String script) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  /**
   * Inserts in batches and one transaction. An empty cell is null; a column's type converts text.
   */
  void insert(String sql, Iterable<List<String>> rows) throws SQLException {
    connection.setAutoCommit(false);
    try (PreparedStatement insert = connection.prepareStatement(sql)) {
      int count = 0;
      for (List<String> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          insert.setString(i + 1, row.get(i).isEmpty() ? null : row.get(i));
        }
        insert.addBatch();
        if (++count % 1000 == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
    connection.commit();
    connection.setAutoCommit(true);
  }

  long number(String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  @Override
  public Asking prepare(Question question) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(question.peer());
    String columns = question.columns();
    return (n, cells) -> {
      Constant key = question.keys().apply(n);
      if (key instanceof Int integer) {
        statement.setLong(1, integer.value());
      } else if (key instanceof Text text) {
        statement.setString(1, text.value());
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          for (int i = 1; i <= columns.length(); i++) {
            switch (columns.charAt(i - 1)) {
              case 'i' -> cells.integer(rows.getLong(i));
              case 'r' -> cells.real(rows.getDouble(i));
              default -> cells.text(rows.getString(i));
            }
          }
          cells.endRow();
        }
      }
    };
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
