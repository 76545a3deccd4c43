package org.froglingo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.exchange.Disk;
import org.froglingo.exchange.table.Import;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.Input;
import org.froglingo.term.Int;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Text;

/** Froglingo through its Java API, as an ordinary account with the default settings. */
final class Frog implements Side {
  private final Path folder;
  private final Database database;
  private final Session session;

  Frog(Path folder) {
    this.folder = folder;
    boolean isNew = !Files.exists(folder.resolve("frogdb"));
    database = Database.open(folder.resolve("frogdb"));
    Session root = database.session();
    if (isNew) {
      root.execute(
          "passwd . @password", Map.of("password", new Text(UUID.randomUUID().toString())));
      root.execute("addusr site");
    }
    Stored account = (Stored) ((Result.Single) root.execute("site")).term();
    session = database.session(account, Disk.local(folder));
  }

  Path folder() {
    return folder;
  }

  Session session() {
    return session;
  }

  /** What {@code frog import} does. */
  void importTable(Path file) {
    Import job = new Import(Input.of(Disk.local(folder), file.toString()), ImportOptions.STANDARD);
    session.transact(new Client() {}, frame -> job.run(frame, database.store()::checkMemory));
  }

  void load(List<String> script) throws IOException {
    Files.write(folder.resolve("script.frog"), script);
    session.execute("load script.frog");
  }

  String answer(String statement) {
    Transcript answer = new Transcript();
    read(session.execute(statement), answer);
    return answer.gist();
  }

  @Override
  public Asking prepare(Question question) {
    Session.Prepared prepared = session.prepare(question.frog());
    return (n, cells) -> read(prepared.execute(Map.of("key", question.keys().apply(n))), cells);
  }

  private static void read(Result result, Cells cells) {
    if (result instanceof Result.Table table) {
      for (List<Term> row : table.rows()) {
        for (Term cell : row) {
          read(cell, cells);
        }
        cells.endRow();
      }
    } else if (!result.equals(Result.VOID)) {
      read(((Result.Single) result).term(), cells);
      cells.endRow();
    }
  }

  private static void read(Term cell, Cells cells) {
    if (cell instanceof Int integer) {
      cells.integer(integer.value());
    } else if (cell instanceof Numeric number) {
      cells.decimal(number.decimal());
    } else if (cell instanceof Text text) {
      cells.text(text.value());
    } else if (cell instanceof Stored term && term.minus() instanceof Name name) {
      cells.text(name.text());
    } else {
      throw new Failure("Froglingo answered " + cell);
    }
  }

  @Override
  public void close() {
    database.close();
  }
}
