package org.froglingo.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.term.Int;

/** The part of {@link Growth} that needs a new JVM. */
public final class GrowthStage {
  private static final int LOOK_UPS = 100_000;
  private static final int WRITES = 2000;

  private GrowthStage() {}

  /** Takes the stage, a folder, the table's shape and a recording; prints its figures. */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[1]);
    Items items = new Items(Integer.parseInt(args[2]), Boolean.parseBoolean(args[3]));
    Path empty = folder.resolve("empty");
    switch (args[0]) {
      case "load" -> {
        System.out.println(Loading.frog(folder, items, ""));
        new Frog(Files.createDirectory(empty)).close();
      }
      case "empty" -> {
        try (Frog unused = new Frog(empty)) {
          System.out.println(heap());
        }
      }
      default -> {
        try (Profile unused = new Profile(args[4])) {
          System.out.println(
              DoubleStream.of(use(folder, items))
                  .mapToObj(Double::toString)
                  .collect(Collectors.joining(" ")));
        }
      }
    }
  }

  /** Start-up, heap, a look-up, a write and a delete. */
  private static double[] use(Path folder, Items items) {
    long start = System.nanoTime();
    try (Frog frog = new Frog(folder)) {
      double startUp = Samples.secondsSince(start);
      long heap = heap();
      Session session = frog.session();
      double lookUp = lookUp(session.prepare("item @key price"), items);
      double write = write(session.prepare("create item @key price = 7"), items, true);
      Failure.unlessSame("Rows after writing", "" + (items.rows() + WRITES), rows(frog));
      double delete = write(session.prepare("delete item @key"), items, false);
      Failure.unlessSame("Rows after deleting", "" + items.rows(), rows(frog));
      return new double[] {startUp, (double) heap, lookUp, write, delete};
    }
  }

  private static String rows(Frog frog) {
    return frog.answer("count (select $i where $i {+ item)");
  }

  private static double lookUp(Session.Prepared price, Items items) {
    Samples seconds = new Samples();
    for (long round = 0; round < 60; round++) {
      long start = System.nanoTime();
      for (int n = 0; n < LOOK_UPS; n++) {
        int id = 1 + Question.scatter(round * LOOK_UPS + n, items.rows());
        Result result = price.execute(Map.of("key", new Int(id)));
        Failure.unlessSame(
            "A price", (long) Items.price(id), ((Int) ((Result.Single) result).term()).value());
      }
      seconds.add(Samples.secondsSince(start) / LOOK_UPS);
    }
    return seconds.median();
  }

  /** The median of durable transactions, on new rows or on old ones spread over the table. */
  private static double write(Session.Prepared statement, Items items, boolean newRows) {
    Samples seconds = new Samples();
    for (long n = 1; n <= WRITES; n++) {
      long id = newRows ? items.rows() + n : n * Math.max(1, items.rows() / WRITES);
      long start = System.nanoTime();
      statement.execute(Map.of("key", new Int(id)));
      seconds.add(Samples.secondsSince(start));
    }
    return seconds.median();
  }

  private static long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
