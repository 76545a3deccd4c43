package org.froglingo.exchange.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.froglingo.DatabaseAndFolderFixture;
import org.froglingo.eval.Client;
import org.froglingo.exchange.table.ImportFile;
import org.froglingo.exchange.table.ImportOptions;
import org.froglingo.exchange.table.transfer.TableImport;
import org.froglingo.page.PageCompiler;
import org.froglingo.store.content.ContentStore;
import org.froglingo.store.content.StagedContent;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Origin;
import org.froglingo.term.Stored;
import org.froglingo.warning.SiteCode;
import org.junit.jupiter.api.Test;

/** Loading an upload holds the write lock, so all its work must be short or take steps. */
class UploadBoundsTest extends DatabaseAndFolderFixture {
  private static final Limits LIMITS =
      Limits.REMOTE.with(Limit.MILLIS, Long.MAX_VALUE).with(Limit.BUILT, 5 << 20);

  private long steps;

  private List<FrogException> upload(String path, String text) throws IOException {
    return load(path, text, "");
  }

  private List<FrogException> load(String path, String text, String format) throws IOException {
    try (StagedContent content =
        database
            .store()
            .contents()
            .stage(new ByteArrayInputStream(text.getBytes(UTF_8)), Long.MAX_VALUE)) {
      Origin origin = new Origin(Stored.ROOT, Stored.ROOT);
      Binary file = new Binary(content.digest(), content.size(), "f", "text/plain", 0, origin);
      Loader loader = new Loader(database.store(), null);
      return database
          .session(Stored.ROOT, null, LIMITS)
          .transact(
              new Client() {},
              frame -> {
                List<FrogException> flaws = List.of();
                if (format.isEmpty()) {
                  flaws = loader.loadFolder(frame, Map.of(path, file), SiteCode.part());
                } else {
                  loader.load(frame, null, file, format);
                }
                steps = frame.budget().steps();
                return flaws;
              });
    }
  }

  @Test
  void refusesADeepPathBeforeItWorksOnIt() {
    assertThatThrownBy(() -> upload("a/".repeat(900_000) + "b.txt", "b"))
        .hasMessageContaining("limit.nesting");
  }

  @Test
  void countsTheDateFormatsOfAnImport() throws IOException {
    ContentStore contents = database.store().contents();
    try (StagedContent content =
        contents.stage(new ByteArrayInputStream("a,b\n1,2\n".getBytes(UTF_8)), Long.MAX_VALUE)) {
      Binary file = new Binary(content.digest(), content.size(), "t.csv", "text/csv", 0, null);
      TableImport job =
          new TableImport(
              ImportFile.of(contents, file),
              ImportOptions.parse(Map.of("date", List.of("b:" + "D/".repeat(20_000)))));
      assertThatThrownBy(
              () ->
                  database
                      .session(Stored.ROOT, null, LIMITS)
                      .transact(new Client() {}, frame -> job.preview(frame, 0)))
          .hasMessageContaining("limit.built");
    }
  }

  @Test
  void leavesOutTestFiles() throws IOException {
    upload("tests/a.frogtest", "> 1;");
    assertThat(answer("ls")).doesNotContain("tests");
  }

  @Test
  void checksOnlyMarkupWhoseCheckIsShort() throws IOException {
    assertThat(upload("a.html", "<b>")).hasSize(1);
    assertThat(upload("a.xml", "<b>")).hasSize(1);
    assertThat(upload("b.html", "<b>".repeat(100_000))).isEmpty();
    assertThat(upload("b.xml", "<!DOCTYPE b [<!ATTLIST b a CDATA 'x'>]><b>")).isEmpty();
  }

  @Test
  void storesALargeFileThatOnlyMentionsFrogs() throws IOException {
    upload("a.html", "frog: " + "<b>".repeat(200_000));
    assertThat(steps).isGreaterThan(200_000);
  }

  @Test
  void looksForMarkupWithoutParsingIt() {
    Limits.Meter noMemory =
        new Limits.Meter() {
          @Override
          public void stepMany(long count) {}

          @Override
          public void countSource(long bytes) {
            throw new AssertionError();
          }
        };
    assertThat(PageCompiler.isPage("<b><frog>1 + 1</frog>", Code.Form.HTML, noMemory)).isTrue();
  }

  @Test
  void takesStepsForAllThatItReads() throws IOException {
    upload("a.frog", " ".repeat(4 << 20));
    assertThat(steps).isGreaterThan(100_000);
    upload("a.html", " ".repeat(4 << 20));
    assertThat(steps).isGreaterThan(50_000);
  }

  @Test
  void countsTheStatementsThatItKeeps() {
    assertThatThrownBy(() -> upload("a.frog", "1 + 1;".repeat(50_000)))
        .hasMessageContaining("limit.built");
    assertThatThrownBy(() -> load("", "#term a;".repeat(100_000), "backup"))
        .hasMessageContaining("limit.built");
    assertThatThrownBy(
            () -> load("", "#rule a, \"1\", ., ., \"" + "a ".repeat(100_000) + "\";", "backup"))
        .hasMessageContaining("limit.built");
  }
}
