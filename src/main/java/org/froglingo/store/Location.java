package org.froglingo.store;

import java.nio.file.Path;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Where a database is. The folder always holds the logs, the socket and temporary files; the data
 * is in PostgreSQL if a URL or a data source is given, else in Derby within the folder.
 */
public record Location(Path folder, @Nullable String jdbcUrl, @Nullable DataSource dataSource) {
  public static Location of(Path folder) {
    return new Location(folder, null, null);
  }

  /** Whether the data is in the folder, which then admits one process. */
  public boolean isEmbedded() {
    return jdbcUrl == null && dataSource == null;
  }

  /** When run as root, gives Froglingo's files in the folder to the folder's owner. */
  public void returnToOwner() {
    Folder.returnToOwner(folder);
  }

  /** Names the place without any password. */
  @Override
  public String toString() {
    if (dataSource != null) {
      return "the data source";
    }
    return jdbcUrl != null ? JdbcUrl.describe(jdbcUrl) : folder.toString();
  }
}
