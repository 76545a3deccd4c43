package org.froglingo.web.console;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.PasswordRedaction;
import org.froglingo.syntax.Source;
import org.froglingo.syntax.StatementReader;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Position;
import org.froglingo.warning.Warning;
import org.froglingo.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Runs the text in the console's editor one statement at a time, and stops at the first failure.
 */
final class EditorRun {
  /** Of a long script, only the last results are shown. */
  private static final int MAX_RESULTS = 20;

  private static final int MAX_ECHO_LENGTH = 600;

  /** What is shown for one statement, and the bytes that the request was charged for it. */
  private record Step(ConsoleJson json, long bytes) {}

  private final ConsoleCall call;
  private final Session session;
  private final ResultDescriptions results;
  private final long start = System.nanoTime();
  private final Deque<Step> steps = new ArrayDeque<>();
  private int skipped;
  private boolean changedLogin;

  private EditorRun(ConsoleCall call) {
    this.call = call;
    this.results = new ResultDescriptions(call.exchange().request().memory());
    this.session = call.sessionAtStand();
  }

  static ConsoleJson run(ConsoleCall call) {
    EditorRun editorRun = new EditorRun(call);
    return editorRun.forEachStatement(editorRun::execute);
  }

  /** The plan of each select; nothing else is run. */
  static ConsoleJson plan(ConsoleCall call) {
    EditorRun editorRun = new EditorRun(call);
    return editorRun.forEachStatement(editorRun::explain);
  }

  /** Runs a single statement that a dialog of the console has built. */
  static ConsoleJson perform(ConsoleCall call) {
    Session session = call.sessionAtStand();
    session.execute(Source.of(call.text("statement")), call.client());
    call.exchange().login().updateCookie(session);
    return ConsoleJson.object();
  }

  private ConsoleJson forEachStatement(Function<Source, ConsoleJson.ObjectValue> action) {
    StatementReader statementReader =
        new StatementReader(new StringReader(call.text("text")), "", session.limits());
    ConsoleJson.ObjectValue answer = ConsoleJson.object();
    Source source = null;
    try {
      // Stop after a login: the rest would run as an account other than the sender.
      while (!changedLogin && (source = statementReader.next()) != null) {
        step(source, action);
        source = null;
      }
    } catch (FrogException failure) {
      answer.with(
          "failure",
          source == null
              ? ResultDescriptions.failure(failure)
              : ResultDescriptions.failure(failure.at(source.start()))
                  .with("statement", echo(source)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answer
        .with("steps", steps.stream().map(Step::json).toList())
        .with("skipped", skipped)
        .with("stand", EntryDescriptions.name(session.stand()))
        .with("changedLogin", changedLogin);
  }

  private void step(Source source, Function<Source, ConsoleJson.ObjectValue> action) {
    // The time limit applies to the whole script too, or a long one could hold a thread for ever.
    if (millisSince(start) > session.limits().get(Limit.MILLIS)) {
      throw session.limits().exceeded(Limit.MILLIS).at(source.start());
    }
    long before = System.nanoTime();
    ConsoleJson stand = EntryDescriptions.name(session.stand());
    long chargedBefore = results.charged();
    ConsoleJson json =
        action
            .apply(source)
            .with("statement", echo(source))
            .with("stand", stand)
            .with("millis", millisSince(before));
    steps.add(new Step(json, results.charged() - chargedBefore));
    if (steps.size() > MAX_RESULTS) {
      call.exchange().request().memory().release(steps.remove().bytes());
      skipped++;
    }
  }

  private ConsoleJson.ObjectValue execute(Source source) {
    Expr.Select select = select(source);
    Result result = session.execute(source, call.client());
    changedLogin = session.changedLogin();
    call.exchange().login().updateCookie(session);
    boolean rows = select != null && select.mode() == Expr.Select.Mode.SELECT;
    List<String> columns =
        select != null && rows
            ? select.columns().stream().map(column -> column.span().text()).toList()
            : List.of();
    return results
        .of(result, columns, session.notation())
        .with("warnings", ResultDescriptions.warnings(changedLogin ? List.of() : warnings(source)))
        .with("select", rows)
        .with("plan", select != null && select.mode() == Expr.Select.Mode.EXPLAIN)
        .with(
            "source",
            rows || result instanceof Result.Table || result instanceof Result.DataRows
                ? source.text()
                : null);
  }

  private List<Warning> warnings(Source source) {
    try {
      return session.transact(
          call.client(),
          frame -> Warnings.ofStatement(frame, Parser.statement(source, session.limits())));
    } catch (FrogException overLimit) {
      return List.of(); // The statement has committed, so it must not be shown as failed.
    }
  }

  private ConsoleJson.ObjectValue explain(Source source) {
    Expr.Select select = select(source);
    if (select == null) {
      throw Fault.FAILED
          .of("Only a select has a plan. Highlight one, or leave it alone in the editor.")
          .at(source.start());
    }
    // Shift the start left by the added word, so that errors keep their columns.
    String word = select.mode() == Expr.Select.Mode.EXPLAIN ? "" : "explain ";
    Position at = source.start();
    Source asked =
        new Source(word + source.text(), new Position("", at.line(), at.column() - word.length()));
    return results
        .of(session.execute(asked, call.client()), List.of(), session.notation())
        .with("plan", true);
  }

  private Expr.@Nullable Select select(Source source) {
    Expr parsed =
        session.transact(call.client(), frame -> Parser.statement(source, frame.budget().limits()));
    return parsed instanceof Expr.Select select ? select : null;
  }

  private static String echo(Source source) {
    return EntryDescriptions.truncate(
        PasswordRedaction.redact(source.text().strip()), MAX_ECHO_LENGTH);
  }

  private static long millisSince(long nanos) {
    return (System.nanoTime() - nanos) / 1_000_000;
  }
}
