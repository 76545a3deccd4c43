package org.froglingo.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;

/** Runs the rows that are asked for, and prints their tables. */
public final class Main {
  private static final List<String> STANDARD =
      List.of(
          "lookup", "chinook", "reach", "fib", "page", "posts", "p99", "load", "heap", "growth",
          "cli");
  private static final String LARGEST = "growth10m";
  private static final String USAGE =
      """
      Usage: admin-scripts/benchmark [OPTION]... [ROW]...

      Rows: %s
        With none named, all of these run. %s runs only when named.
        ROW:QUESTION, as in chinook:artists, asks one question of a row.

        --quick      seconds a row, on a tenth of the data: for tuning, not for quoting
        --profile    adds the top frames of Froglingo's side, from Java Flight Recorder
        --facts N    the size of the generated table (1000000)
        --data DIR   holds chinook/ and openflights/ (shared/data, beside the project)
      """
          .formatted(String.join(" ", STANDARD), LARGEST);

  private Main() {}

  /** The first argument is the project's folder. */
  public static void main(String[] args) throws Exception {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy)));
    try {
      CommandLine line =
          new DefaultParser()
              .parse(
                  new Options()
                      .addOption("h", "help", false, "")
                      .addOption(null, "quick", false, "")
                      .addOption(null, "profile", false, "")
                      .addOption(null, "facts", true, "")
                      .addOption(null, "data", true, ""),
                  Arrays.copyOfRange(args, 1, args.length));
      if (line.hasOption("help")) {
        System.out.print(USAGE);
        return;
      }
      List<String> rows = line.getArgList().isEmpty() ? STANDARD : line.getArgList();
      Run run = Run.of(Path.of(args[0]), line);
      requireNeeds(run, rows);
      measure(run, rows);
    } catch (ParseException e) {
      System.err.println("benchmark: " + e.getMessage() + " (see --help)");
      System.exit(2);
    } catch (Failure e) {
      System.err.println("benchmark: " + e.getMessage());
      System.exit(1);
    }
  }

  /** Says what is missing before any time is spent. */
  private static void requireNeeds(Run run, List<String> rows) throws Exception {
    for (String row : rows) {
      String name = row.replaceFirst("^(lookup|chinook|reach):.+", "$1");
      if (!STANDARD.contains(name) && !name.equals(LARGEST)) {
        throw new ParseException("There is no row " + row);
      }
      switch (name) {
        case "chinook" -> run.requireData("chinook/Track.csv");
        case "reach" -> run.requireData(Flights.FILE);
        case "fib" -> Programs.require("swipl", "swi-prolog-nox");
        case "page", "posts", "p99" -> {
          Programs.require("wrk", "wrk");
          PocketBase.install(run);
        }
        default -> {}
      }
    }
  }

  private static void measure(Run run, List<String> rows) throws Exception {
    Report report = new Report(run);
    Files.createDirectories(run.work());
    try {
      for (String row : rows) {
        if (Workload.NAMES.contains(row.replaceFirst(":.*", ""))) {
          InProcess.measure(run, row, report);
        }
      }
      if (!Collections.disjoint(rows, List.of("page", "posts", "p99"))) {
        Web.measure(run, rows, report);
      }
      if (rows.contains("load")) {
        Loading.measure(run, report);
      }
      Growth.measure(run, rows, report);
      if (rows.contains("cli")) {
        Commands.measure(run, report);
      }
    } finally {
      System.out.print(report.text());
      Run.delete(run.work());
    }
  }
}
