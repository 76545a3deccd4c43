package org.froglingo.store;

import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;

/** JDBC drivers register themselves with the JVM, which would keep a web application loaded. */
final class Drivers {
  private static final String POSTGRES = "org.postgresql.Driver";

  private Drivers() {}

  /** By name, since compiling against the driver would need its annotations' library. */
  static Driver postgres() throws SQLException {
    try {
      return Class.forName(POSTGRES).asSubclass(Driver.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new SQLException(e);
    }
  }

  /** The store reaches its drivers directly, so those that are still open do not miss this. */
  static void release() {
    ClassLoader own = Drivers.class.getClassLoader();
    if (own == ClassLoader.getSystemClassLoader()) {
      return;
    }
    // Listing the drivers loads those of other applications' names, which then register as well.
    DriverManager.getDrivers();
    for (Driver driver : Collections.list(DriverManager.getDrivers())) {
      try {
        if (driver.getClass().getClassLoader() == own
            && driver.getClass().getName().equals(POSTGRES)) {
          DriverManager.deregisterDriver(driver);
        }
      } catch (SQLException e) {
        throw Failures.of(e);
      }
    }
  }
}
