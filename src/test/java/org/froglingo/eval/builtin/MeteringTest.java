package org.froglingo.eval.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.froglingo.ScratchDatabase;
import org.froglingo.engine.Database;
import org.froglingo.engine.Result;
import org.froglingo.engine.Session;
import org.froglingo.eval.ApplicationNode;
import org.froglingo.eval.Client;
import org.froglingo.eval.CompiledCode;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Node;
import org.froglingo.eval.compile.ExpressionCompiler;
import org.froglingo.syntax.Parser;
import org.froglingo.syntax.Source;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.TermSet.HashKey;
import org.froglingo.term.Text;
import org.froglingo.term.Words;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work takes steps in proportion. The benchmark's row "steps" shows how long a step is. */
class MeteringTest {
  private static final int LONG = 64_000;
  private static final Map<String, Constant> FIELDS =
      Map.of(
          "text", new Text("a".repeat(LONG)),
          "sigmas", new Text("Σ".repeat(30_000)),
          "needle", new Text("a".repeat(LONG / 2) + "b"),
          "digits", new Text("7".repeat(20_000)),
          "integer", Numeric.parse("7".repeat(20_000)),
          "real", Numeric.parse("7." + "7".repeat(20_000)),
          "commas", new Text(",".repeat(99)));

  /** The limits of a request, but for time, so that a slow machine changes no result. */
  private static final Limits UNTIMED =
      Limits.of(limit -> limit == Limit.MILLIS ? Long.MAX_VALUE : limit.standard());

  private static ScratchDatabase scratch;
  private static Database database;
  private final Session session = database.session(Stored.ROOT, null, UNTIMED);

  @BeforeAll
  static void open(@TempDir Path folder) {
    scratch = new ScratchDatabase(folder);
    database = scratch.emptied();
  }

  @AfterAll
  static void close() {
    scratch.close();
  }

  private static final class FieldClient implements Client {
    int checksLeft = Integer.MAX_VALUE;

    @Override
    public Constant field(String name) {
      return FIELDS.get(name);
    }

    @Override
    public boolean isStopped() {
      return --checksLeft < 0;
    }
  }

  private static CompiledCode compile(Frame frame, String statement) {
    return ExpressionCompiler.statement(
        frame, Parser.statement(Source.of(statement), frame.budget().limits()));
  }

  /** The steps of running a statement, even one that fails, without those of compiling it. */
  private long steps(String statement) {
    return session.transact(
        new FieldClient(),
        frame -> {
          CompiledCode code = compile(frame, statement);
          long before = frame.budget().steps();
          try {
            code.run(frame);
          } catch (FrogException failure) {
            assertThat(failure.reason()).doesNotContain("not declared");
          }
          return frame.budget().steps() - before;
        });
  }

  @Test
  void aBuiltinThatChargesNothingStillPaysForItsArguments() {
    BuiltinTable table = new BuiltinTable();
    table.function("forgetful X", "", in -> in.term(0));
    FIELDS.forEach(
        (name, value) -> {
          long steps =
              session.transact(
                  new FieldClient(),
                  frame -> {
                    new ApplicationNode(
                            table.declarations().get("forgetful").node(),
                            List.of(Node.of(value)),
                            false)
                        .eval(frame);
                    return frame.budget().steps();
                  });
          assertThat(steps).as(name).isGreaterThan(name.equals("commas") ? 0 : 300);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "round @real", "abs @real", "integer @real", "real @integer", "integer @digits",
        "string @real", "numform @real", "@real < 8", "@integer == @integer", "@real - @real",
        "@integer / @integer", "@integer % 7", "@real + \"\"", "dtform @real"
      })
  void aLongNumberCostsMoreThanAStepForEachDigit(String statement) {
    assertThat(steps(statement)).isGreaterThan(20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "-#", "+00#", "#.#00", "-.#", "#.", "#e-12", "0.0#E+7"})
  void aLongNumberIsReadAsTheJdkReadsIt(String form) {
    String digits = form.replace("#", "9081726354".repeat(500));
    assertThat(Numeric.parse(digits).decimal()).isEqualTo(new BigDecimal(digits));
  }

  @Test
  void sortingAndSearchingPayForEachComparison() {
    session.execute("create hundred $n = select (create row $i = 1) where $i == split $n \",\"");
    String numbers =
        IntStream.range(0, 100).mapToObj(String::valueOf).collect(Collectors.joining(","));
    session.execute("hundred \"" + numbers + "\"");
    long once = LONG / 64;
    assertThat(steps("select @text where row $i == 1")).isLessThan(2 * once);
    assertThat(steps("select @text where row $i == 1 sort 1")).isGreaterThan(99 * once);
    assertThat(steps("distinct (select @text where row $i == 1)")).isGreaterThan(99 * once);
    assertThat(steps("max (select @text where row $i == 1)")).isGreaterThan(99 * once);
    assertThat(steps("sum (select @real where row $i == 1)")).isGreaterThan(99 * 20_000);
    assertThat(steps("@needle == (select @text where row $i == 1)")).isGreaterThan(49 * once);

    // The answer would be printed after the statement's end, where nothing could stop it.
    assertThatThrownBy(
            () ->
                session.execute(
                    Source.of("select @real where row $i == 1 and row $j == 1"), new FieldClient()))
        .hasMessageContaining("limit.built");
  }

  @Test
  void searchingTakesStepsForTheSumOfTheLengths() {
    for (String search : List.of("contains", "split")) {
      assertThat(steps(search + " @text @needle")).isBetween(LONG / 64L, LONG / 2L);
    }
  }

  @Test
  void searchingFindsWhatTheJdkFinds() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      String text = randomText(random, "ab", 400);
      String part = randomText(random, "ab", 4) + "aabaab" + randomText(random, "ab", 4);
      assertThat(run("replace @a @b \"-\"", text, part))
          .isEqualTo(new Text(text.replace(part, "-")));
    }
  }

  @Test
  void casesAreThoseOfTheJdk() {
    Random random = new Random(2);
    for (int i = 0; i < 500; i++) {
      String text = randomText(random, "ΣΣΣςΑα İßﬃ.'1\u0301𐐀𐐨", 200);
      assertThat(run("upper @a", text, "")).isEqualTo(new Text(text.toUpperCase(Locale.ROOT)));
      String greek = text.replace("𐐀", "").replace("𐐨", "");
      assertThat(run("lower @a", greek, "")).isEqualTo(new Text(greek.toLowerCase(Locale.ROOT)));
    }
    assertThat(run("lower @a", "a" + "𐐀".repeat(99), ""))
        .isEqualTo(new Text("a" + "𐐨".repeat(99)));
  }

  private Object run(String statement, String a, String b) {
    return ((Result.Single) session.execute(statement, Map.of("a", new Text(a), "b", new Text(b))))
        .term();
  }

  private static String randomText(Random random, String alphabet, int most) {
    int[] letters = alphabet.codePoints().toArray();
    int[] chosen =
        random.ints(random.nextInt(most), 0, letters.length).map(i -> letters[i]).toArray();
    return new String(chosen, 0, chosen.length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lower @sigmas",
        "upper @text",
        "urlencode @sigmas",
        "fold @text",
        "matches @text \"(a|b)*c\"",
        "range 1 100000"
      })
  void aMappingCanBeStoppedHalfway(String statement) {
    FieldClient client = new FieldClient();
    client.checksLeft = 5;
    assertThatThrownBy(() -> session.execute(Source.of(statement), client))
        .hasMessageContaining("Stopped");
  }

  @Test
  void aNameWithEndlessMarksIsNotNormalised() {
    String marks = "\u0301\u0323";
    assertThat(Words.composed("e" + marks)).isEqualTo("\u1eb9\u0301");
    assertThat(Words.composed("e" + marks.repeat(1000))).isEqualTo("e" + marks.repeat(1000));
  }

  @Test
  void stringsWithOneHashAreKeptInOrder() {
    HashKey first = new HashKey(new Text("AaBB"));
    HashKey second = new HashKey(new Text("BBAa"));
    assertThat(first).hasSameHashCodeAs(second).isLessThan(second);
    Map<HashKey, Constant> map =
        new HashMap<>(Map.of(new HashKey(Numeric.parse("2")), Special.TRUE));
    assertThat(map).containsKey(new HashKey(Numeric.parse("2.0")));
  }

  @Test
  void parsingAndCompilingTakeStepsAndMemory() {
    String sequence = "1,".repeat(10_000) + "1";
    session.transact(
        new FieldClient(),
        frame -> {
          var parsed = Parser.statement(Source.of(sequence), frame.budget().limits());
          long bytes = frame.budget().sourceBytes();
          long steps = frame.budget().steps();
          assertThat(bytes).isGreaterThan(50 * 10_000);
          assertThat(steps).isGreaterThan(20_000);
          CompiledCode code = ExpressionCompiler.statement(frame, parsed);
          assertThat(frame.budget().sourceBytes()).isGreaterThan(bytes + 50 * 10_000);
          assertThat(frame.budget().steps()).isGreaterThan(steps + 10_000);
          return code;
        });
  }

  @Test
  void aStatementOfTwoMegabytesCannotFillTheHeapInTheParser() {
    assertThatThrownBy(() -> session.execute("1,".repeat(1_000_000) + "1"))
        .hasMessageContaining("limit.built");
  }

  @Test
  void parsingAPageCountsToo() {
    for (String page :
        List.of("<b>".repeat(700_000), "<frog>" + "1,".repeat(1_000_000) + "1</frog>")) {
      assertThatThrownBy(
              () ->
                  session.transact(
                      new FieldClient(),
                      frame ->
                          frame.compiler().newPage(frame, page, Code.Form.HTML, "a.html", false)))
          .hasMessageContaining("limit.built");
    }
  }

  @Test
  void aHugeExpressionTakesStepsThoughItCallsNothing() {
    String sum = "1";
    String lookUp = "1";
    for (int i = 0; i < 12; i++) {
      sum = "(" + sum + " + " + sum + ")";
      lookUp = "(null " + lookUp + " " + lookUp + ")";
    }
    assertThat(steps(sum)).isGreaterThan(1000);
    assertThat(steps(lookUp)).isGreaterThan(1000);
    assertThat(steps(String.join(",", Collections.nCopies(8000, "void")))).isGreaterThan(1000);
  }
}
