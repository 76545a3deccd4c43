package org.froglingo.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.froglingo.access.Snapshot;
import org.froglingo.term.Binary;
import org.froglingo.term.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartTest {
  @TempDir Path folder;

  private Store open() {
    return Store.open(Location.of(folder), null);
  }

  @Test
  void randomDatabasesComeBackEqual() throws IOException {
    List<String> expected = Dump.of(Snapshot.initial());
    for (int seed = 0; seed < 10; seed++) {
      try (Store store = open()) {
        assertThat(Dump.of(store.current())).as("before seed %d", seed).isEqualTo(expected);
        Binary file = Samples.upload(store, "file", Samples.bytes(seed, 100));
        Samples samples = new Samples(seed);
        for (int i = 0; i < 10; i++) {
          store.write(before -> samples.change(Samples.set("file", file).apply(before), 15, file));
        }
        expected = Dump.of(store.current());
      }
    }
    assertThat(expected).hasSizeGreaterThan(200).anyMatch(line -> line.contains("reference gone"));
  }

  @Test
  void anyStringSurvivesAsValueAndName() {
    List<String> strings = new ArrayList<>(Samples.AWKWARD);
    strings.add("é".repeat((16 << 20) - 2) + "\uD800 ");
    try (Store store = open()) {
      strings.forEach(text -> store.write(Samples.set(text, new Text(text))));
    }
    try (Store store = open()) {
      assertThat(store.current().graph().size()).isEqualTo(strings.size() + 2);
      for (String text : strings) {
        assertThat(new Text(text).equals(Samples.get(store.current(), text)))
            .as("string %d", strings.indexOf(text))
            .isTrue();
      }
    }
  }
}
