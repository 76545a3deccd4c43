package org.froglingo.store;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.froglingo.access.Snapshot;

/** Wraps a real backend so that a test can act just before and after each call to the database. */
final class Faults {
  /** Hears of a call by its JDBC method's name, and may fail it. */
  interface Hook {
    void at(String operation) throws SQLException;
  }

  static final Hook NONE = operation -> {};

  volatile Hook before = NONE;
  volatile Hook after = NONE;
  private final Backend backend;

  Faults(Location where) throws IOException {
    backend = Store.backend(where);
  }

  Store open(Path folder, Timing timing) throws IOException {
    return Store.open(wrap(Backend.class, backend), folder, null, timing);
  }

  /** What a new start would load. */
  Snapshot stored() {
    try (Unit unit = new Unit(backend);
        Pool pool = new Pool(backend, new Threads())) {
      Ledger ledger = new Ledger(backend, pool, unit, new Chunks(backend));
      pool.run(ledger::catchUp);
      pool.clear();
      return ledger.state().snapshot();
    }
  }

  long number(String sql) {
    try (Link link = new Link(backend)) {
      return link.number(sql);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  void update(String sql) throws SQLException {
    try (Link link = new Link(backend)) {
      link.update(sql);
      link.commit();
    }
  }

  private <T> T wrap(Class<T> type, T real) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          String name = method.getName();
          boolean background = Thread.currentThread().getName().matches("froglingo-(follow|sweep)");
          boolean hooked = !background && name.matches("connect|commit|execute.*");
          if (hooked) {
            before.at(name);
          }
          Object result;
          try {
            result = method.invoke(real, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
          if (hooked && !name.equals("connect")) {
            after.at(name);
          }
          if (name.equals("connect")) {
            return wrap(Connection.class, (Connection) result);
          }
          return result instanceof PreparedStatement statement
              ? wrap(PreparedStatement.class, statement)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
