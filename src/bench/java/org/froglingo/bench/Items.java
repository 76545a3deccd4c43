package org.froglingo.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.froglingo.term.Int;
import org.jspecify.annotations.Nullable;

/**
 * A generated table. Each cell is a fact, such as {@code item 7 price = 1250}.
 *
 * @param narrow whether it has the column price alone, which gives the term item a child a fact
 */
record Items(int rows, boolean narrow) implements Workload {
  static final List<String> COLUMNS = List.of("id", "title", "price", "stock", "category");

  static Items of(int facts) {
    return new Items(facts / COLUMNS.size(), false);
  }

  int facts() {
    return narrow ? rows : rows * COLUMNS.size();
  }

  static String title(int id) {
    return "Nuts & bolts " + id;
  }

  static int price(int id) {
    return 100 + Question.scatter(id, 50_000);
  }

  static int stock(int id) {
    return Question.scatter(-id, 500);
  }

  static int category(int id) {
    return id % 100;
  }

  static List<String> cells(int id) {
    return List.of("" + id, title(id), "" + price(id), "" + stock(id), "" + category(id));
  }

  Iterable<List<String>> all() {
    return () -> IntStream.rangeClosed(1, rows).mapToObj(Items::cells).iterator();
  }

  long totalPrice() {
    return IntStream.rangeClosed(1, rows).mapToLong(Items::price).sum();
  }

  /** What the titles take as Java strings: an object, and an array of a byte a letter. */
  long stringBytes() {
    return narrow
        ? 0
        : IntStream.rangeClosed(1, rows)
            .mapToLong(id -> 24 + (16 + title(id).length() + 7) / 8 * 8)
            .sum();
  }

  Path writeCsv(Path folder) throws IOException {
    Path file = folder.resolve("item.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.append(narrow ? "price" : String.join(",", COLUMNS)).append('\n');
      for (int id = 1; id <= rows; id++) {
        out.append(narrow ? "" + price(id) : String.join(",", cells(id))).append('\n');
      }
    }
    return file;
  }

  @Override
  public List<Question> questions() {
    return List.of(
        new Question(
            "price",
            "Look-up among " + Report.count(facts()) + " facts",
            n -> new Int(1 + Question.scatter(n, rows)),
            "item @key price",
            "select price from item where id = ?1",
            "i",
            "" + price(1)),
        new Question(
            "row",
            "The same through its row, with no packed column",
            n -> new Int(1 + Question.scatter(n, rows)),
            "priceOf (item @key)",
            "select price from item where id = ?1",
            "i",
            "" + price(1)));
  }

  @Override
  public @Nullable Target target(Question question) {
    return question.name().equals("price") ? Target.atLeast(10) : null;
  }

  @Override
  public void fill(Frog frog) throws IOException {
    frog.importTable(writeCsv(frog.folder()));
    frog.session().execute("create priceOf $row = $row price");
  }

  @Override
  public void fill(Sqlite sqlite) throws SQLException {
    sqlite.execute(
        "create table item (id integer primary key, title text, price integer, stock integer, category integer)");
    sqlite.insert("insert into item values (?, ?, ?, ?, ?)", all());
  }
}
