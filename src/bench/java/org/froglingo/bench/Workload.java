package org.froglingo.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Data, and the questions that both sides answer about it. */
interface Workload {
  List<String> NAMES = List.of("lookup", "chinook", "reach", "fib");

  static Workload of(String row, Path data, int facts) throws IOException {
    return switch (row.replaceFirst(":.*", "")) {
      case "lookup" -> Items.of(facts);
      case "chinook" -> new Chinook(data.resolve("chinook"));
      case "reach" -> new Flights(data);
      case "fib" -> new Fibonacci();
      default -> throw new IllegalArgumentException(row);
    };
  }

  List<Question> questions();

  /** All the questions, or for ROW:QUESTION that one. */
  default List<Question> questions(String row) {
    List<Question> asked =
        questions().stream()
            .filter(question -> !row.contains(":") || row.endsWith(":" + question.name()))
            .toList();
    if (asked.isEmpty()) {
      throw new Failure(
          "There is no "
              + row
              + ". The questions are "
              + questions().stream().map(Question::name).toList());
    }
    return asked;
  }

  /** What a question is to reach; null if it is only reported. */
  @Nullable Target target(Question question);

  void fill(Frog frog) throws IOException;

  default void fill(Sqlite sqlite) throws IOException, SQLException {}
}
