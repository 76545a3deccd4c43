package org.froglingo.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
  @Test
  void keepsEachLineOnceAndInOrderWhileThreadsWriteAndItRotates(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("a.log");
    int lines = 40_000;
    try (LogFile log = new LogFile(file, 1 << 20)) {
      IntStream.range(0, 2)
          .parallel()
          .forEach(
              thread ->
                  IntStream.range(0, lines)
                      .forEach(line -> log.write(thread + " " + line + "\nforged")));
    }
    List<String> all = new ArrayList<>();
    for (String name : List.of("a.log.5", "a.log.4", "a.log.3", "a.log.2", "a.log.1", "a.log")) {
      all.addAll(
          Files.exists(folder.resolve(name))
              ? Files.readAllLines(folder.resolve(name))
              : List.of());
    }
    assertThat(folder.resolve("a.log.2")).exists();
    for (String thread : List.of("0 ", "1 ")) {
      assertThat(
              all.stream()
                  .map(line -> line.substring(line.indexOf(' ') + 1))
                  .filter(line -> line.startsWith(thread))
                  .toList())
          .isEqualTo(
              IntStream.range(0, lines).mapToObj(line -> thread + line + "\\nforged").toList());
    }
  }
}
