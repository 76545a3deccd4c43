package org.froglingo.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.froglingo.term.Constant;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/**
 * The JMH benchmark of one side of one row. Its iterations take the row's questions in turn, so the
 * data is loaded once and the compiler sees the mix that an application would give it.
 */
@State(Scope.Thread)
public class Rounds {
  private static final int KEYS_CHECKED = 20;

  @Param("")
  public String row = "";

  @Param("")
  public String data = "";

  @Param("")
  public String folder = "";

  @Param("")
  public String recording = "";

  @Param("0")
  public int facts;

  @Param("true")
  public boolean ours;

  private final List<Side.Asking> askings = new ArrayList<>();
  private Side side;
  private Side.Asking asking;
  private Cells cells;
  private @Nullable Profile profile;
  private int iteration;
  private long asked;

  static Path answers(Path folder) {
    return folder.resolve("answers.txt");
  }

  /** Loads the data, and leaves the answers for the other side's to be compared with. */
  @Setup(Level.Trial)
  public void open(Blackhole hole) throws Exception {
    Workload workload = Workload.of(row, Path.of(data), facts);
    if (ours) {
      Frog frog = new Frog(Path.of(folder));
      workload.fill(frog);
      side = frog;
    } else {
      Sqlite sqlite = new Sqlite(Path.of(folder, "sqlite.db"));
      workload.fill(sqlite);
      sqlite.execute("analyze; pragma wal_checkpoint(truncate)");
      side = sqlite;
    }
    List<String> answers = new ArrayList<>();
    for (Question question : workload.questions(row)) {
      Side.Asking prepared = side.prepare(question);
      askings.add(prepared);
      Set<Constant> keys = new HashSet<>();
      for (int n = 0; n < KEYS_CHECKED && keys.add(question.keys().apply(n)); n++) {
        Transcript answer = new Transcript();
        prepared.ask(n, answer);
        if (n == 0) {
          Failure.unlessSame(question.title(), question.known(), answer.gist());
        }
        answers.add(
            question.name() + " " + n + ": " + answer.whole(question.peer().contains("order by")));
      }
    }
    Files.write(answers(Path.of(folder)), answers);
    cells = new Cells.Consumed(hole);
    System.gc();
  }

  @Setup(Level.Iteration)
  public void nextQuestion(IterationParams params) throws Exception {
    asking = askings.get(iteration++ % askings.size());
    if (profile == null && params.getType() == IterationType.MEASUREMENT) {
      profile = new Profile(recording);
    }
  }

  @Benchmark
  public void ask() throws SQLException {
    asking.ask(asked++, cells);
  }

  @TearDown(Level.Trial)
  public void close() throws SQLException {
    if (profile != null) {
      profile.close();
    }
    side.close();
  }
}
