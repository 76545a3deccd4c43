package org.froglingo.store;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, by URL or through a container's data source. */
final class Postgres implements Backend {
  /** A connection that is silent for this long counts as lost. */
  private static final int SILENCE_MILLIS = 30_000;

  private interface Source {
    @Nullable Connection open() throws SQLException;
  }

  private final Source source;
  private final boolean pooled;

  Postgres(DataSource dataSource) {
    source = dataSource::getConnection;
    pooled = true;
  }

  Postgres(JdbcUrl url) {
    url.parameters.putIfAbsent("ApplicationName", "froglingo");
    url.parameters.putIfAbsent("connectTimeout", "5");
    url.parameters.putIfAbsent("socketTimeout", "10");
    url.parameters.putIfAbsent("reWriteBatchedInserts", "true");
    // The details of an error would quote users' data.
    url.parameters.putIfAbsent("logServerErrorDetail", "false");
    source = () -> Drivers.postgres().connect(url.address, url.parameters);
    pooled = false;
  }

  @Override
  public Connection connect() throws SQLException {
    Connection connection = source.open();
    if (connection == null) {
      throw new SQLException("the JDBC URL is not one of PostgreSQL");
    }
    try {
      String product = connection.getMetaData().getDatabaseProductName();
      if (!product.equals("PostgreSQL")) {
        throw new SQLException("the data source leads to " + product + ", not to PostgreSQL");
      }
      connection.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
      connection.setAutoCommit(false);
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public boolean keepsConnections() {
    return !pooled;
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public String platform() {
    return "PostgreSQL";
  }

  @Override
  public String bytesType() {
    return "BYTEA";
  }

  @Override
  public String scanHint(String table) {
    return "";
  }

  @Override
  public long now(Link link) throws SQLException {
    return link.number("select (extract(epoch from clock_timestamp()) * 1000)::bigint");
  }

  /** Row locks do. */
  @Override
  public void lockContents(Link link) {}

  @Override
  public void established() {}

  /** Autovacuum does it. */
  @Override
  public void shrink(Link link) {}

  @Override
  public void restart() {}

  @Override
  public void close() {}
}
