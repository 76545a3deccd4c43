package org.froglingo.bench;

import java.io.IOException;
import java.util.List;

/** One kind of request to one server, with what wrk has measured of it. */
final class Wrk {
  static final int CONNECTIONS = 16;

  private final Run run;
  private final Server server;
  private final String kind;
  private final String path;
  private final Samples rates = new Samples();
  private final Samples p99s = new Samples();
  private long answered;
  private int runs;

  /** The kind is GET, FORM or JSON. In the path, {start} and {stop} bound a random page. */
  Wrk(Run run, Server server, String kind, String path) {
    this.run = run;
    this.server = server;
    this.kind = kind;
    this.path = path;
  }

  String fetch(int start) throws IOException, InterruptedException {
    return server.get(
        path.replace("{start}", "" + start).replace("{stop}", "" + (start + Web.PAGE)));
  }

  Process start(int seconds) throws IOException {
    return start(seconds, CONNECTIONS);
  }

  private Process start(int seconds, int connections) throws IOException {
    runs++;
    return Programs.builder(
            List.of(
                "wrk",
                "-t1",
                "-c" + connections,
                "-d" + seconds,
                "--timeout",
                "30",
                "-s",
                run.resource("requests.lua").toString(),
                server.url(),
                "--",
                kind,
                path,
                "" + (Items.of(run.facts()).rows() - Web.PAGE),
                "" + runs))
        .start();
  }

  /** Waits for a run; gives its requests, its seconds and its 99th percentile. */
  double[] finish(Process process) throws IOException, InterruptedException {
    double[] figures = Programs.figures(Programs.output(process, "wrk"));
    if (figures[0] == 0 || figures[3] > 0) {
      throw new Failure(
          "%s %s had %.0f answers and %.0f errors.".formatted(kind, path, figures[0], figures[3]));
    }
    answered += (long) figures[0];
    return figures;
  }

  /** Mostly on one connection: under full load a JVM's compiler gets little of a small machine. */
  void warm(int seconds) throws IOException, InterruptedException {
    finish(start(seconds, 1));
    finish(start(1 + seconds / 3));
  }

  void measure(int seconds) throws IOException, InterruptedException {
    double[] figures = finish(start(seconds));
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
      throw new Failure(name + " answered " + answered + " posts, but holds " + stored + ".");
    }
  }
}
