package org.froglingo.bench;

import java.nio.file.Path;
import java.util.List;

/** The cost of each operation at several sizes, and the heap that a fact takes. */
final class Growth {
  private static final String HEADER =
      "Facts | Load | Start-up | Heap | Bytes a fact | Look-up | One write | One delete";

  private Growth() {}

  static void measure(Run run, List<String> rows, Report report) throws Exception {
    boolean growth = rows.contains("growth");
    if (growth) {
      step(run, Items.of(run.facts() / 10), report);
    }
    if (growth || rows.contains("heap")) {
      double bytes = step(run, Items.of(run.facts()), report);
      report.bytes("Heap a fact, five facts a row, strings aside", bytes, Target.atMost(250));
    }
    if (rows.contains("growth10m")) {
      step(run, Items.of(run.facts() * 10), report);
    }
    if (growth) {
      step(run, new Items(run.facts(), true), report);
    }
  }

  /** Loads in one JVM and starts in another; returns the bytes that a fact takes. */
  private static double step(Run run, Items items, Report report) throws Exception {
    String name = "growth-" + items.facts() + (items.narrow() ? "-narrow" : "");
    Run.announce(name);
    Path folder = run.folder("growth");
    double load = stage("load", folder, items, "")[0];
    double[] used = stage("use", folder, items, run.recording(name));
    double heap = used[1] - stage("empty", folder, items, "")[0];
    report.profile(name);
    Run.delete(folder);
    double bytes = (heap - items.stringBytes()) / items.facts();
    report.row(
        HEADER,
        Report.count(items.facts())
            + (items.narrow() ? ", each under its own child of one term" : ""),
        Report.time(load),
        Report.time(used[0]),
        Report.count(heap / 1e6) + " MB",
        Report.count(bytes),
        Report.time(used[2]),
        Report.time(used[3]),
        Report.time(used[4]));
    return bytes;
  }

  private static double[] stage(String stage, Path folder, Items items, String recording)
      throws Exception {
    return Programs.figures(
        Programs.output(
            Programs.java(
                GrowthStage.class,
                stage,
                folder.toString(),
                "" + items.rows(),
                "" + items.narrow(),
                recording)));
  }
}
