package org.froglingo.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.froglingo.eval.Address;
import org.froglingo.eval.Client;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Execution;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Request;
import org.froglingo.eval.Rule;
import org.froglingo.eval.Seat;
import org.froglingo.eval.Transfers;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limits;
import org.froglingo.term.Notation;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * One account's conversation with a database. Each statement is a transaction: when it returns it
 * is on disk, and when it throws a {@link FrogException} it has changed nothing. For one thread at
 * a time.
 */
public final class Session {
  private static final Client PROGRAM = new Client() {};

  private final Database database;
  private final Limits limits;
  private final Transfers transfers;
  private final String secret;
  private final UnaryOperator<Frame> seating = this::seated;
  private Seat seat;
  private boolean changedLogin;
  private boolean quit;

  Session(Database database, Seat seat, Limits limits, Transfers transfers, String secret) {
    this.database = database;
    this.seat = seat;
    this.limits = limits;
    this.transfers = transfers;
    this.secret = secret;
  }

  public Stored account() {
    return seat.account();
  }

  public Stored stand() {
    return seat.stand();
  }

  /** Names terms as they are seen from the stand. */
  public Notation notation() {
    return Notation.at(seat.stand());
  }

  public Limits limits() {
    return limits;
  }

  /** Whether the last statement logged in or out. */
  public boolean changedLogin() {
    return changedLogin;
  }

  public boolean hasQuit() {
    return quit;
  }

  /** Runs one statement. */
  public Result execute(String statement) {
    return execute(Source.of(statement), PROGRAM);
  }

  /** Runs one statement, in which {@code @name} is the value of that field. */
  public Result execute(String statement, Map<String, ? extends Constant> fields) {
    return execute(Source.of(statement), clientWith(fields));
  }

  public Result execute(Source statement, Client client) {
    return logged(
        statement.text(),
        client,
        frame -> {
          Expr expr = Parser.statement(statement, frame.budget().limits());
          try {
            return Results.of(frame, Compiler.statement(frame, expr).run(frame));
          } catch (FrogException failure) {
            throw client.site() == null ? failure.at(expr.span().position()) : failure;
          }
        });
  }

  /** Evaluates the decoded segments of a URI's path from the stand. */
  public Result request(List<String> segments, Client client) {
    return logged(
        "/" + String.join("/", segments),
        client,
        frame -> Results.of(frame, Address.evaluate(frame, segments)));
  }

  /** Compiles a statement to be run many times; such runs are not logged. */
  public Prepared prepare(String statement) {
    Rule rule =
        transact(
            PROGRAM,
            frame ->
                Compiler.statement(
                    frame, Parser.statement(Source.of(statement), frame.budget().limits())));
    return new Repetition(this, rule);
  }

  /** A compiled statement of one session. */
  public interface Prepared {
    Result execute(Map<String, ? extends Constant> fields);
  }

  /**
   * Runs work as one transaction with this session's rights. The work may be started several times,
   * so it must have no effect but through its frame.
   */
  public <T> T transact(Client client, Function<Frame, T> work) {
    return transact(begin(client), work);
  }

  /** The first attempt at a statement, which is a reader's. */
  Execution begin(Client client) {
    changedLogin = false;
    Request request = new Request(database.services(), limits, client, transfers, secret);
    return new Execution(request, database.snapshot(), seat, false, false);
  }

  /** Makes an old first attempt serve as a new one, if it can. */
  boolean renew(Execution first) {
    changedLogin = false;
    return first.renew(database.snapshot(), seat);
  }

  <T> T transact(Execution first, Function<Frame, T> work) {
    try {
      Attempts.Done<T> done = Attempts.run(database.store(), first, seating, work);
      seat = done.execution().seat();
      changedLogin = done.execution().changedLogin();
      quit |= done.execution().hasQuit();
      return done.value();
    } finally {
      first.request().close();
    }
  }

  /** A suspension or a deletion holds from the next statement on. */
  private Frame seated(Frame frame) {
    if (!frame.view().rights().isActive()) {
      Stored account = seat.account();
      seat = Seat.at(Stored.ANYONE);
      throw Fault.LOGIN.of(
          "The account " + account + " is suspended or deleted; this session is now anyone.");
    } else if (!frame.view().isNormal(seat.stand())) {
      seat = Seat.at(seat.account());
      throw Fault.FAILED.of(
          "The stand is gone, so the statement did not run; the session is back at "
              + seat.stand()
              + ".");
    }
    return frame;
  }

  private Result logged(String text, Client client, Function<Frame, Result> work) {
    Seat before = seat;
    try {
      Result result = transact(client, work);
      database.log().statement(before, text, null);
      return result;
    } catch (FrogException failure) {
      database.log().statement(before, text, failure);
      throw failure;
    }
  }

  private static Client clientWith(Map<String, ? extends Constant> fields) {
    return new Client() {
      @Override
      public @Nullable Constant field(String name) {
        return fields.get(name);
      }
    };
  }
}
