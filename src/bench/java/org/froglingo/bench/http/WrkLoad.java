package org.froglingo.bench.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.froglingo.bench.harness.BenchmarkFailure;
import org.froglingo.bench.harness.ChildProcesses;
import org.froglingo.bench.harness.Measurements;
import org.froglingo.bench.harness.RunSettings;
import org.froglingo.bench.harness.ServerProcess;
import org.froglingo.bench.queries.ItemTable;

/** One kind of request to one server, with what wrk has measured of it. */
final class WrkLoad {
  static final int CONNECTIONS = 16;

  private static final int WARM_SECONDS = 2;
  private static final int MOST_WARM_ROUNDS = 20;

  private final RunSettings runSettings;
  private final ServerProcess serverProcess;
  private final String kind;
  private final String path;
  private final int last;
  private final int connections;
  private final List<String> header;
  private final Measurements rates = new Measurements();
  private final Measurements p99s = new Measurements();
  private long answered;
  private int runs;

  /**
   * The kind is GET, FORM or JSON. In the path, {start} and {stop} bound a random page, and
   * {serial} is new each time.
   */
  WrkLoad(RunSettings runSettings, ServerProcess serverProcess, String kind, String path) {
    this(
        runSettings,
        serverProcess,
        kind,
        path,
        ItemTable.of(runSettings.facts()).rows() - HttpBenchmark.PAGE,
        CONNECTIONS,
        List.of());
  }

  /**
   * GETs in which {start} is from 1 to {@code last}. The header is a name and a value, or empty.
   */
  static WrkLoad ofPages(
      RunSettings runSettings,
      ServerProcess serverProcess,
      String path,
      int last,
      int connections,
      List<String> header) {
    return new WrkLoad(runSettings, serverProcess, "GET", path, last, connections, header);
  }

  private WrkLoad(
      RunSettings runSettings,
      ServerProcess serverProcess,
      String kind,
      String path,
      int last,
      int connections,
      List<String> header) {
    this.last = last;
    this.connections = connections;
    this.header = header;
    this.runSettings = runSettings;
    this.serverProcess = serverProcess;
    this.kind = kind;
    this.path = path;
  }

  String fetch(int start) throws IOException, InterruptedException {
    return serverProcess.get(
        path.replace("{start}", "" + start).replace("{stop}", "" + (start + HttpBenchmark.PAGE)),
        header);
  }

  Process start(int seconds) throws IOException {
    return start(seconds, connections);
  }

  private Process start(int seconds, int connections) throws IOException {
    runs++;
    List<String> command =
        new ArrayList<>(
            List.of(
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds,
                "--timeout",
                "30",
                "-s",
                runSettings.resource("requests.lua").toString(),
                serverProcess.url(),
                "--",
                kind,
                path,
                "" + last,
                "" + runs));
    if (!header.isEmpty()) {
      command.addAll(1, List.of("-H", String.join(": ", header)));
    }
    return ChildProcesses.builder(command).start();
  }

  /** Waits for a run; gives its requests, its seconds and its 99th percentile. */
  double[] finish(Process process) throws IOException, InterruptedException {
    double[] figures = ChildProcesses.figures(ChildProcesses.output(process, "wrk"));
    if (figures[3] > 0) {
      throw new BenchmarkFailure(
          "%s %s had %.0f answers and %.0f errors.".formatted(kind, path, figures[0], figures[3]));
    }
    answered += (long) figures[0];
    return figures;
  }

  /** Mostly on one connection: under full load a compiler gets little of a small machine. */
  void warm() throws IOException, InterruptedException {
    runUntilCompilerIsIdle();
    finish(start(WARM_SECONDS));
    runUntilCompilerIsIdle();
  }

  /** A JVM can take half a minute. Any other server takes one round. */
  private void runUntilCompilerIsIdle() throws IOException, InterruptedException {
    for (int round = 0; round < (runSettings.quick() ? 1 : MOST_WARM_ROUNDS); round++) {
      double before = serverProcess.compilerSeconds();
      finish(start(WARM_SECONDS, 1));
      if (serverProcess.compilerSeconds() - before < WARM_SECONDS / 10.0) {
        return;
      }
    }
  }

  void measure(int seconds) throws IOException, InterruptedException {
    double[] figures = finish(start(seconds));
    if (figures[0] == 0) {
      throw new BenchmarkFailure(kind + " " + path + " had no answer in " + seconds + " s.");
    }
    rates.add(figures[0] / figures[1]);
    p99s.add(figures[2]);
  }

  double rate() {
    return rates.median();
  }

  double p99() {
    return p99s.median();
  }

  /** Each answered post is stored, and besides at most those under way when a run ended. */
  void requireStored(String name, long stored) {
    if (stored < answered || stored > answered + (long) runs * CONNECTIONS) {
      throw new BenchmarkFailure(
          name + " answered " + answered + " posts, but holds " + stored + ".");
    }
  }
}
