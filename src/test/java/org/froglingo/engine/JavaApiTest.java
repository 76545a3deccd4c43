package org.froglingo.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.froglingo.term.Int;
import org.froglingo.term.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example, compiled here and compared with the page. */
class JavaApiTest {
  private static String example(Path folder) {
    try (Database database = Database.open(folder)) {
      Session session = database.session();
      session.execute("create note 1 = @text", Map.of("text", new Text("Buy flies")));
      Session.Prepared note = session.prepare("note @id");
      Result result = note.execute(Map.of("id", new Int(1)));
      return Display.text(result, session.notation());
    }
  }

  @Test
  void theExampleInTheManualRuns(@TempDir Path folder) throws IOException {
    String shown = Files.readString(Path.of("docs/java-api.md")).split("```(java)?", -1)[1];
    assertThat(Files.readString(Path.of("src/test/java/org/froglingo/engine/JavaApiTest.java")))
        .containsIgnoringWhitespaces(shown);
    assertThat(example(folder)).isEqualTo("Buy flies");
  }
}
