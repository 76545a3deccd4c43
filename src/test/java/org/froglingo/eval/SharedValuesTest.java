package org.froglingo.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.eval.compile.ExpressionCompiler;
import org.froglingo.exchange.table.ExportOptions;
import org.froglingo.exchange.table.transfer.TableExport;
import org.froglingo.site.SiteRoutes;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Code;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Words;
import org.froglingo.term.cost.Cost;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A value that was paid for once is paid for again wherever it is copied or walked through. */
class SharedValuesTest {
  private static final Limits SMALL =
      Limits.of(
          limit ->
              limit == Limit.MILLIS
                  ? Long.MAX_VALUE
                  : limit == Limit.BUILT ? 4 << 20 : limit.standard());

  private static final String ROWS = "($r = range 1 10000), ";
  private static final String LONG_TERM = "(t \"" + "k".repeat(20_000) + "\")";

  private static ScratchDatabase scratch;
  private static Database database;
  private static Stored shop;

  @BeforeAll
  static void open(@TempDir Path folder) {
    scratch = new ScratchDatabase(folder);
    database = scratch.emptied();
    Session root = database.session(Stored.ROOT, null, SMALL);
    root.execute("passwd . \"a long root password\"");
    root.execute("addusr shop \"shop password\"");
    shop = root.transact(new Client() {}, frame -> identifier(frame, "shop"));
    Session session = asShop();
    page("p.html", "<frog>$a</frog>");
    page(
        "title.html",
        "<frog>$s, $n:[$n > 0]</frog><a frog:title=($s, title.html $s ($n - 1))></a>");
    session.execute("select (create hub $i = $i) where $i == range 1 2000");
    session.execute(
        "create equated $r $n = is_there $x where $x == $r and ($n == 0 or equated $r ($n - 1 + 0 * $x))");
    session.execute(
        "create derived $n = is_there $x where $x <+ hub and ($n == 0 or derived ($n - 1 + 0 * $x))");
    session.execute("create " + LONG_TERM + " a = 1");
    session.execute(
        "create texts $n = if ($n == 0) 1 (length (substring "
            + LONG_TERM
            + " (texts ($n - 1)) 1))");
    session.execute(
        "create longs $n = " + "1, ".repeat(4000) + "if ($n == 0) (1 / 0) (longs ($n - 1))");
    session.execute("create twice $p $n = if ($n == 0) $p (twice (p.html $p $p) ($n - 1))");
    session.execute("create pages $n = twice 1 $n");
    session.execute("grtacc pages anyone");
  }

  @AfterAll
  static void close() {
    scratch.close();
  }

  private static Stored identifier(Frame frame, String name) {
    return frame.view.identifier(frame.home, new Name(name)).term();
  }

  private static void page(String name, String source) {
    asShop().execute("create " + name);
    asShop()
        .transact(
            new Client() {},
            frame -> {
              Code page = frame.compiler().newPage(frame, source, Code.Form.HTML, name, true);
              frame.editor().assign(identifier(frame, name), page);
              return page;
            });
  }

  private static Session asShop() {
    return database.session(shop, null, SMALL);
  }

  static Stream<String> copies() {
    String each = " where $i == range 1 3000)";
    String longReal = "($b = " + "7".repeat(5000) + ".5), ";
    return Stream.of(
        ROWS + "[" + "$r, ".repeat(100) + "1 / 0]",
        ROWS + "count (select $r where $i == range 1 50 limit 999999)",
        ROWS + "$r, ".repeat(100) + "1",
        "count (select "
            + "$i, ".repeat(1000)
            + "$i where $i == range 1 3000 sort 1 descent, 2 limit 2999 offset 2998)",
        "count (select $i where $i == range 1 3000 sort " + "1, ".repeat(1000) + "1 limit 9999)",
        longReal + "count (select round $b 2" + each,
        longReal + "count (select integer $b" + each,
        "($s = \"" + "e\u0301".repeat(5000) + "\"), count (select pair $s 1" + each,
        "($p = p.html" + " 1".repeat(900) + "), count (select $p 1" + each,
        "title.html (join (range 1 5000) \"x\") 300",
        "equated (range 1 5000) 200",
        "derived 100",
        "($s = join (range 1 5000) \"x\"), (sususr" + " $s".repeat(300) + ")",
        "is_there $v0 where " + branches(16) + " < 0",
        "explain select $v0 where " + branches(8) + " != \"" + "x".repeat(20_000) + "\"",
        "later 5 ([\"$arg" + "x".repeat(2000) + "\", " + "@a, ".repeat(2000) + "1], 1 / 0)",
        "print (select $s, $i where $s == join (range 1 99) \"Σ\" and $i == range 1 8000) in csv",
        "select (every ($i + \" 1 1 1 *\") (1 +"
            + " ".repeat(200_000)
            + "1)) where $i == range 1 50",
        "texts 300",
        "longs 300");
  }

  /** A condition whose plan doubles with each variable, up to a sum that needs them all. */
  private static String branches(int variables) {
    StringBuilder ors = new StringBuilder();
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < variables; i++) {
      ors.append("($v%d == 1 or $v%d == 2) and ".formatted(i, i));
      sum.append(" + $v").append(i);
    }
    return ors.append(sum).toString();
  }

  @Test
  void plansThatWritesHaveOutdatedAreNotCounted() {
    Session session = asShop();
    session.execute("create planned $n = count (select $v0 where " + branches(5) + " > $n)");
    session.execute("create sums 0 = 0");
    session.execute("select (update sums 0 = sums 0 + planned 9) where $i == range 1 1000");
    assertThat(session.execute("sums 0")).isEqualTo(session.execute("1000"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("copies")
  void copiesAreCounted(String statement) {
    assertThatThrownBy(() -> asShop().execute(statement)).hasMessageContaining("limit.built");
  }

  @Test
  void theCellsOfAWorkbookAreCounted() {
    String wide = "select " + "$s, ".repeat(500) + "1 where $s == join (range 1 2000) \"x\"";
    assertThatThrownBy(() -> export(wide, "xlsx", OutputStream.nullOutputStream()))
        .hasMessageContaining("limit.built");
  }

  @Test
  void jsonKeepsSurrogatePairsThatSpanItsPieces() {
    String text = "a😀".repeat(9000);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    export("\"" + text + "\\ud83d\"", "json", out);
    assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("\"" + text + "\\ud83d\"\n");
  }

  private static void export(String expression, String format, OutputStream out) {
    asShop()
        .transact(
            new Client() {},
            frame -> {
              try {
                TableExport.writeBytes(frame, expression, ExportOptions.of(format), out);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return true;
            });
  }

  @Test
  void onlySoManyRoutesMayFitOnePath() {
    for (int number = 0; number < 128; number++) {
      StringBuilder path = new StringBuilder();
      for (int i = 0; i < 7; i++) {
        path.append((number >> i & 1) == 0 ? "/a" : "/$v" + i);
      }
      asShop().execute("route \"GET " + path + "\" 1");
    }
    SiteRoutes routes = SiteRoutes.of(database.snapshot(), shop);
    assertThat(routes.matching(Collections.nCopies(7, "b"))).hasSize(1);
    assertThatThrownBy(() -> routes.matching(Collections.nCopies(7, "a")))
        .hasMessageContaining("fit one path");
  }

  @Test
  void aSearchThatHasEndedHoldsNothing() {
    asShop().execute("count (select derived 1 where $i == range 1 100)");
  }

  @Test
  void pagesThatShareTheirArgumentsTakeStepsWhenAServiceReturnsThem() {
    assertThat(stepsOf(Stored.ANYONE, "//shop pages 16")).isGreaterThan(1 << 16);
  }

  @Test
  void failuresInConditionsTakeSteps() {
    String nested = "1";
    for (int level = 0; level < 10; level++) {
      nested = "(select $x%d where $x%d == search %s $list)".formatted(level, level, nested);
    }
    assertThat(stepsOf(shop, "($list = [1]), " + nested)).isGreaterThan(1 << 10);
  }

  @Test
  void aLongNameOfAMemberTakesSteps() {
    String name = "Ж".repeat(64_000);
    for (String use : List.of("{a: 1} " + name, "{" + name + ": 1}")) {
      assertThat(stepsOf(shop, "select " + use + " where $i == range 1 100"))
          .isGreaterThan(100 * Cost.ofCharacters(name.length()));
    }
  }

  @Test
  void recordsShareANameThatIsComposedAlready() {
    String name = Words.composed("é\u0301".repeat(100));
    assertThat(Words.composed(name)).isSameAs(name);
  }

  @Test
  void aLoginTakesStepsForEachLongPartOfItsName() {
    String login = "($t = " + LONG_TERM + "), (login" + " $t".repeat(100) + " \"pw\") isa error";
    assertThat(stepsOf(shop, login)).isGreaterThan(100 * Cost.ofCharacters(20_000));
  }

  @Test
  void aRuleThatIsPrintedElsewhereIsChargedForEachNameOfItsHome() {
    String home = "h".repeat(5000);
    Session session = asShop();
    session.execute("create " + home);
    session.execute("cd " + home);
    session.execute("create dots $x = " + "., ".repeat(500) + "$x");
    assertThatThrownBy(() -> asShop().execute("print " + home)).hasMessageContaining("limit.built");
  }

  private static long stepsOf(Stored account, String statement) {
    return database
        .session(account, null, SMALL)
        .transact(
            new Client() {},
            frame -> {
              Source source = Source.of(statement);
              ExpressionCompiler.statement(frame, Parser.statement(source, SMALL)).run(frame);
              return frame.budget().steps();
            });
  }
}
