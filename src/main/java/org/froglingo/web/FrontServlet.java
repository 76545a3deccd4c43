package org.froglingo.web;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import org.froglingo.engine.Database;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/**
 * The one servlet, to be mapped to {@code /*}. While it cannot open its database it answers 503 and
 * keeps trying, so a server that starts before PostgreSQL comes up by itself.
 */
public final class FrontServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final long RETRY_NANOS = 3_000_000_000L;

  private final transient @Nullable Database given;
  private final transient ReentrantLock opening = new ReentrantLock();
  private transient volatile @Nullable Front front;
  private transient @Nullable Tenancy tenancy;
  private transient boolean destroyed;
  private transient long lastTry;
  private transient String lastFailure = "";

  /** Opens the database that the settings name, and closes it when the application stops. */
  public FrontServlet() {
    this.given = null;
  }

  /**
   * Serves a database that the caller has opened and will close.
   *
   * @throws FrogException if one of its settings for the web is wrong
   */
  public FrontServlet(Database database) {
    this.given = database;
    this.front = new Front(database, "");
  }

  @Override
  public void init() {
    String context = getServletContext().getContextPath();
    if (given == null) {
      open(true);
    } else if (!context.isEmpty()) {
      front = new Front(given, context);
    }
  }

  private void open(boolean first) {
    if (!opening.tryLock()) {
      return;
    }
    try {
      if (tenancy == null && !destroyed && (first || System.nanoTime() - lastTry > RETRY_NANOS)) {
        tryToOpen();
      }
    } finally {
      opening.unlock();
    }
  }

  private void tryToOpen() {
    try {
      tenancy = Tenancy.open(getServletContext());
      front = tenancy.front;
    } catch (RuntimeException e) {
      String failure = e instanceof FrogException known ? known.reason() : e.toString();
      if (!failure.equals(lastFailure)) {
        getServletContext()
            .log(
                "Froglingo cannot start: "
                    + failure
                    + " The context parameter frog.database names a folder that this server may write.");
      }
      lastFailure = failure;
      lastTry = System.nanoTime();
    }
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (front == null) {
      open(false);
    }
    Front current = front;
    if (current != null) {
      current.serve(request, response);
    } else {
      Refusals.send(
          request,
          response,
          new Refusal(
              503,
              Fault.STORE.code(),
              "Froglingo cannot open its database; Tomcat's log says why."));
    }
  }

  @Override
  public void destroy() {
    opening.lock();
    try {
      destroyed = true;
      if (tenancy != null) {
        front = null;
        tenancy.close();
        tenancy = null;
      }
    } finally {
      opening.unlock();
    }
  }
}
