package org.froglingo.bench;

import java.io.IOException;
import java.util.List;
import org.froglingo.term.Int;

/** Rules and nothing else. The peer is SWI-Prolog, which times itself. */
record Fibonacci() implements Workload {
  private static final int N = 27;
  private static final int ANSWER = 196_418;

  @Override
  public List<Question> questions() {
    return List.of(
        new Question(
            "fib",
            "Rules: naive fib " + N,
            unused -> new Int(N),
            "fib @key",
            "fib.pl",
            "i",
            "" + ANSWER));
  }

  @Override
  public Target target(Question question) {
    return Target.atLeast(1);
  }

  @Override
  public void fill(Frog frog) throws IOException {
    frog.load(List.of("fib 0 = 0;", "fib 1 = 1;", "fib $n = fib ($n - 1) + fib ($n - 2);"));
  }

  double secondsInProlog(Run run) throws IOException, InterruptedException {
    String program = run.resource(questions().get(0).peer()).toString();
    Samples seconds = new Samples();
    String output = Programs.output(List.of("swipl", "-O", program, "" + N, "" + 5 * run.rounds()));
    for (String line : output.lines().toList()) {
      double[] figures = Programs.figures(line);
      Failure.unlessSame("fib in SWI-Prolog", ANSWER, (int) figures[0]);
      seconds.add(figures[1]);
    }
    return seconds.median();
  }
}
