package org.froglingo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The rows that JMH measures, with a JVM for each side. */
final class InProcess {
  private final Run run;
  private final String row;
  private final int questions;

  private InProcess(Run run, String row, int questions) {
    this.run = run;
    this.row = row;
    this.questions = questions;
  }

  static void measure(Run run, String row, Report report) throws Exception {
    Run.announce(row);
    Workload workload = Workload.of(row, run.data(), run.facts());
    List<Question> questions = workload.questions(row);
    InProcess sides = new InProcess(run, row, questions.size());
    Path ourFolder = run.folder("frog");
    double[] ours = sides.seconds(true, ourFolder);
    report.profile(row);
    if (workload instanceof Fibonacci fibonacci) {
      report.times(
          questions.get(0).title(),
          ours[0],
          "SWI-Prolog",
          fibonacci.secondsInProlog(run),
          workload.target(questions.get(0)));
      return;
    }
    Path theirFolder = run.folder("sqlite");
    double[] theirs = sides.seconds(false, theirFolder);
    requireSameAnswers(ourFolder, theirFolder);
    double logs = 0;
    for (int i = 0; i < ours.length; i++) {
      logs +=
          Math.log(
              report.times(
                  questions.get(i).title(),
                  ours[i],
                  "sqlite-jdbc",
                  theirs[i],
                  workload.target(questions.get(i))));
    }
    if (row.equals("chinook")) {
      report.compare(
          "Chinook: geometric mean",
          "",
          "sqlite-jdbc",
          "",
          Math.exp(logs / ours.length),
          Target.atLeast(1.5));
    }
  }

  private static void requireSameAnswers(Path ourFolder, Path theirFolder) throws IOException {
    List<String> ours = Files.readAllLines(Rounds.answers(ourFolder));
    List<String> theirs = Files.readAllLines(Rounds.answers(theirFolder));
    Failure.unlessSame("The number of answers", theirs.size(), ours.size());
    for (int i = 0; i < ours.size(); i++) {
      Failure.unlessSame("Froglingo differs from SQLite", theirs.get(i), ours.get(i));
    }
  }

  /** For each question, the median over the rounds of the mean time of an asking. */
  private double[] seconds(boolean ours, Path folder) throws IOException {
    int millis = Math.max(run.quick() ? 300 : 500, (run.quick() ? 1000 : 1500) / questions);
    // JMH's lock would refuse a run while any other project's is under way.
    System.setProperty("jmh.ignoreLock", "true");
    Path log = folder.resolve("jmh.log");
    RunResult result;
    try {
      result =
          new Runner(
                  new OptionsBuilder()
                      .include(Rounds.class.getName())
                      .param("row", row)
                      .param("data", run.data().toString())
                      .param("folder", folder.toString())
                      .param("recording", ours ? run.recording(row) : "")
                      .param("facts", "" + run.facts())
                      .param("ours", "" + ours)
                      .forks(1)
                      .jvmArgs(Programs.options().toArray(String[]::new))
                      .mode(Mode.AverageTime)
                      .timeUnit(TimeUnit.SECONDS)
                      .warmupIterations((run.quick() ? 2 : 3) * questions)
                      .warmupTime(TimeValue.milliseconds(millis))
                      .measurementIterations(run.rounds() * questions)
                      .measurementTime(TimeValue.milliseconds(millis))
                      .shouldFailOnError(true)
                      .output(log.toString())
                      .build())
              .runSingle();
    } catch (RunnerException e) {
      String text = Files.readString(log);
      throw new Failure(
          row
              + " failed for "
              + (ours ? "Froglingo" : "SQLite")
              + ":\n"
              + text.substring(Math.max(0, text.indexOf("<failure>"))));
    }
    List<Samples> samples = Stream.generate(Samples::new).limit(questions).toList();
    int iteration = 0;
    for (IterationResult round : result.getAggregatedResult().getIterationResults()) {
      samples.get(iteration++ % questions).add(round.getPrimaryResult().getScore());
    }
    return samples.stream().mapToDouble(Samples::median).toArray();
  }
}
