package org.froglingo.eval.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.engine.Display;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.exchange.Disk;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkdownTest {
  @TempDir Path folder;
  private Database database;
  private Session session;

  @BeforeEach
  void open() {
    database = Database.throwAway(folder, ScratchDatabase.SETTINGS, InstantSource.system());
    Limits limits =
        Limits.of(
            limit ->
                limit == Limit.MILLIS
                    ? Long.MAX_VALUE
                    : limit == Limit.BUILT ? 8 << 20 : limit.standard());
    session = database.session(Stored.ROOT, Disk.local(folder), limits);
  }

  @AfterEach
  void close() {
    database.close();
  }

  private String run(String statement, String text) {
    return Display.text(
        session.execute(statement, Map.of("s", new Text(text))), session.notation());
  }

  private String html(String text) {
    return run("markdown @s", text);
  }

  @Test
  void tablesLinksAndCodeAreRendered() {
    assertThat(html("| a |\n|--:|\n| [b](/c:d?e#f) <mailto:g@h.example> |\n\n```c++\n1 < 2\n```"))
        .contains("<th align=\"right\">a</th>", "<a href=\"/c:d?e#f\">b</a>")
        .contains("href=\"mailto:g@h.example\"", "<code class=\"language-c++\">1 &lt; 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[a](javascript:alert(1))",
        "[a](JaVaScRiPt:alert(1))",
        "[a](&#106;avascript&colon;alert(1))",
        "[a](<java&#9;script:alert(1)>)",
        "[a](<&#1; javascript:alert(1)>)",
        "<javascript:alert(1)>",
        "[a]\n\n[a]: data:text/html,x",
        "![a](data:image/svg+xml,x)"
      })
  void anAddressThatCouldRunCodeLeadsNowhere(String text) {
    assertThat(html(text)).containsPattern("(href|src)=\"about:invalid\"");
  }

  @Test
  void theTextAddsNoTagsAttributesOrClasses() {
    assertThat(html("<div onclick=x>\n\n<!-- a --> <img src=x onerror=y>"))
        .doesNotContain("<div", "<!--", "<img");
    assertThat(html("![\" onload=\"x](/a '\" onload=\"x')")).doesNotContain("onload=\"");
    assertThat(html("```a\tadmin\nb\n```")).doesNotContain("class");
  }

  @Test
  void theTextCannotOpenAnExpressionOfVue() {
    assertThat(html("{{{a}} &#123;\\{b}} `{{c}}` [d](/e '{{f}}')"))
        .isEqualTo(
            "<p>{<!---->{<!---->{a}} {<!---->{b}} <code>{<!---->{c}}</code> <a href=\"/e\" title=\"{{f}}\">d</a></p>\n");
  }

  @Test
  void itIsMarkupOnlyBetweenTagsAndOnlyInStoredCode() throws IOException {
    Files.writeString(
        folder.resolve("a.html"),
        "<frog>$s</frog><frog>markdown $s</frog>|<b title=\"<frog>markdown $s</frog>\">"
            + "|<script>f(<frog>markdown $s</frog>)</script>");
    session.execute("load a.html");
    String[] places = run("a.html @s", "[a](/b)").split("\\|", -1);
    assertThat(places[0]).contains("<a href=\"/b\">");
    assertThat(places[1] + places[2]).doesNotContain("<a", "\"/b\"");
    assertThat(session.execute("markdown \"a\""))
        .isEqualTo(new Result.Single(new Text("<p>a</p>\n")));
  }

  @Test
  void aShortTextCannotMakeAHugePage() {
    String paddedTable = "|a".repeat(1000) + "\n" + "|-".repeat(1000) + "\n" + "|a\n".repeat(1000);
    String sharedAddress = "[a]: /" + "b".repeat(50_000) + "\n\n" + "[a] ".repeat(1000);
    assertThatThrownBy(() -> html(paddedTable)).hasMessageContaining("limit.built");
    assertThatThrownBy(() -> html(sharedAddress)).hasMessageContaining("limit.built");
  }

  @Test
  void aParagraphHasOnlySoManyMarksOfEmphasis() {
    String full = "*a* ".repeat(500);
    assertThat(html(full + "*b* _c_")).endsWith("<em>a</em> *b* _c_</p>\n");
    assertThat(html(full + "\n\n*b*")).contains("<em>b</em>");
  }

  @Test
  void deepNestingStaysText() {
    assertThat(html("> ".repeat(5000) + "a").split("<blockquote>", -1).length).isLessThan(40);
    assertThat(html("*".repeat(5000) + "a" + "*".repeat(5000)).split("<strong>", -1).length)
        .isLessThan(40);
  }
}
