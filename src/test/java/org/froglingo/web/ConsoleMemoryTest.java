package org.froglingo.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleMemoryTest {
  @Test
  void theCopiesOfAFileThatIsOpenedForEditingAreCounted(@TempDir Path folder) throws Exception {
    try (LiveSite pond = new LiveSite(folder, Map.of("limit.buffers", "2M"))) {
      pond.addPage("small.txt", "x".repeat(300_000));
      pond.addPage("large.txt", "x".repeat(900_000));
      RawHttpClient owner = pond.visitor.as("pond", "pw").json();
      assertThat(owner.post("/_frog/api/source", "term=//pond+small.txt").text()).contains("xxx");
      assertThat(owner.post("/_frog/api/source", "term=//pond+large.txt").text())
          .contains("limit.buffers");
    }
  }
}
