package org.froglingo.bench;

import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;

/** Bulk load: one durable transaction, in a JVM that has loaded a tenth as much before. */
public final class Loading {
  private Loading() {}

  static void measure(Run run, Report report) throws Exception {
    Run.announce("load");
    String work = "Bulk load of " + Report.count(run.facts()) + " facts";
    double ours = rate(run, "frog");
    report.profile("load");
    report.rates(
        work, ours, "EclipseLink + Derby, a row a fact", rate(run, "facts"), Target.atLeast(0.8));
    report.rates(work, ours, "EclipseLink + Derby, five facts a row", rate(run, "rows"), null);
    report.rates(work, ours, "sqlite-jdbc, five facts a row", rate(run, "sqlite"), null);
  }

  private static double rate(Run run, String side) throws Exception {
    String recording = side.equals("frog") ? run.recording("load") : "";
    List<String> command =
        Programs.java(
            Loading.class, side, run.folder(side).toString(), "" + run.facts(), recording);
    return Items.of(run.facts()).facts() / Programs.figures(Programs.output(command))[0];
  }

  /** Takes the side, a folder, the number of facts and a recording; prints the seconds. */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[1]);
    int facts = Integer.parseInt(args[2]);
    seconds(args[0], Files.createDirectory(folder.resolve("warm")), Items.of(facts / 10), "");
    System.out.println(seconds(args[0], folder, Items.of(facts), args[3]));
  }

  private static double seconds(String side, Path folder, Items items, String recording)
      throws Exception {
    return switch (side) {
      case "frog" -> frog(folder, items, recording);
      case "sqlite" -> sqlite(folder, items);
      case "facts" ->
          jpa(
              folder,
              items,
              items.facts(),
              Fact::of,
              "select sum(cast(f.amount as bigint)) from Fact f where f.field = 'price'");
      default ->
          jpa(
              folder,
              items,
              items.rows(),
              Item::of,
              "select sum(cast(i.price as bigint)) from Item i");
    };
  }

  static double frog(Path folder, Items items, String recording) throws Exception {
    Path csv = items.writeCsv(folder);
    try (Frog frog = new Frog(folder)) {
      double seconds;
      try (Profile unused = new Profile(recording)) {
        long start = System.nanoTime();
        frog.importTable(csv);
        seconds = Samples.secondsSince(start);
      }
      Failure.unlessSame(
          "Froglingo's total",
          "" + items.totalPrice(),
          frog.answer("sum (select $i price where $i {+ item)"));
      return seconds;
    }
  }

  private static double sqlite(Path folder, Items items) throws SQLException {
    try (Sqlite sqlite = new Sqlite(folder.resolve("sqlite.db"))) {
      long start = System.nanoTime();
      items.fill(sqlite);
      double seconds = Samples.secondsSince(start);
      Failure.unlessSame(
          "SQLite's total", items.totalPrice(), sqlite.number("select sum(price) from item"));
      return seconds;
    }
  }

  private static <T> double jpa(
      Path folder, Items items, int count, IntFunction<T> entities, String total) {
    try (EntityManagerFactory factory = Jpa.open(folder)) {
      // The first query creates the database, which is no part of the load.
      Failure.unlessSame("Rows at first", 0L, Jpa.number(factory, "select count(i) from Item i"));
      long start = System.nanoTime();
      Jpa.insert(factory, count, entities);
      double seconds = Samples.secondsSince(start);
      Failure.unlessSame("EclipseLink's total", items.totalPrice(), Jpa.number(factory, total));
      return seconds;
    }
  }
}
