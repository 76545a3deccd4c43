package org.froglingo.bench;

import java.nio.file.Path;

/** How long a user waits for {@code frog -e} on a small database. */
final class Commands {
  private static final String HEADER = "`frog -e` on 1,000 facts | Time";

  private Commands() {}

  static void measure(Run run, Report report) throws Exception {
    Run.announce("cli");
    Path folder = run.folder("cli");
    Path database = folder.resolve("frogdb");
    Programs.output(run.frog(database, "import", Items.of(1000).writeCsv(folder).toString()));
    report.row(HEADER, "By itself", Report.time(seconds(run, database)));
    try (Server unused = Server.frog(run, database)) {
      report.row(HEADER, "While a server holds the database", Report.time(seconds(run, database)));
    }
  }

  private static double seconds(Run run, Path database) throws Exception {
    Samples seconds = new Samples();
    for (int id = 1; id <= run.rounds() + 2; id++) {
      long start = System.nanoTime();
      String answer = Programs.output(run.frog(database, "-e", "item " + id + " price"));
      seconds.add(Samples.secondsSince(start));
      Failure.unlessSame("frog -e", Items.price(id) + ";", answer);
    }
    return seconds.median();
  }
}
