package org.froglingo.eval.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.froglingo.eval.builtin.Builtin;
import org.froglingo.eval.builtin.Builtins;
import org.froglingo.exchange.FileFormat;
import org.froglingo.syntax.Operator;
import org.froglingo.term.Words;

/**
 * The expressions that are given large values. Each place for one is marked «so», around the small
 * value that stands there otherwise. Built-ins, operators, commands and formats come from their
 * declarations.
 */
final class SweptForms {
  /** Leaves every place with its small value. */
  static final int NO_PLACE = Integer.MAX_VALUE;

  private static final Pattern PLACE = Pattern.compile("«(.*?)»");

  /** Small arguments that a built-in accepts, by the parameter's name. Any other gets a string. */
  private static final Map<String, String> SMALL =
      Map.of(
          "N A B X START COUNT DECIMALS SECONDS", "1",
          "T TERM TABLE HOME CALL STATEMENT", "t",
          "ROWS LIST", "[1, 2]",
          "RECORD", "{a: 1}",
          "COLUMNS", "[\"a\"]",
          "C", "false",
          "UNIT", "\"day\"",
          "PATH PATTERN", "\"/a\"",
          "CRON", "\"1 1 1 1 *\"",
          "PASSWORD", "\"a good password\"");

  private static final String WRITTEN =
      """
      «t» «1»
      «t» «1» «a»
      {a: 1} «"a"»
      «t» «1» == «t» «2»
      ranged «1»
      same «1»
      not «true»
      - «1»
      [«1», «1»]
      {a: «1»}
      («1», «1») + ""
      {«a»: 1}
      @«a»
      ($«a» = 1), 1
      select $«a» where $«a» == 1
      record u $«a» = 1
      record u $x = «1»
      (record u 1 = «1»), (print u)
      (record u 1 = «1»), (print u in backup)
      record u $x = [«1»]
      print (select t $x «a» where $x == 1) in json
      string [«1»]
      message «1»
      message (fail «"a"»)
      create u «1» = «1»
      update t «1» a = «1»
      record u «1» «a» = «1»
      record u 1 = {a: «1»}
      record u 1 = (pair «"a"» 1)
      record u $x:[$x == «1»] = «1»
      delete t «9»
      ls «t»
      select «1» where $x == «1»
      select $x where $x == items «[1]»
      select $x where $x {+ «t» and $x «a» == «1»
      select $x where t $x a > «1» and t $x a < «9»
      select $x where t $x a == «1» or t $x a == «2»
      select $x where $x «a» != null
      select $x where «t» $x != null
      select $x where $x == «1» sort 1
      select «1» where $x == range 1 3 sort 1 descent
      select $x where $x == range 1 3 sort («1») descent limit 2
      select $x where $x == range 1 3 limit «1» offset «1»
      select «1» where $x == range 1 3 summary «1», count, sum 1, min 1
      distinct (select «1» where $x == range 1 3)
      max (select «1» where $x == range 1 3)
      ave (select «1» where $x == range 1 3)
      select $x where $x == search «t» «"a"»
      is_there $x where $x == «1» and $x != «2»
      explain select «1» where $x == «1» and «t» $x «a» > «1»
      respond {status: «200», type: «"text/plain"», headers: {a: «"a"»}, body: «"a"»}
      respond {headers: (pair «"a"» "a")}
      fail {status: 400, body: «"a"»}
      mail {to: «"a@a.test"», subject: «"a"», text: «"a"», html: «"a"», reply_to: «"a@a.test"»}
      fetch {url: «"https://a.test"», method: «"POST"», headers: {a: «"a"»}, body: «"a"»}
      configure {zone: «"UTC"», locale: «"sv"», url: «"https://a.test"», fallback: «"a"»}
      configure {cors: «"*"»}
      configure {cors: [«"https://a.test"»]}
      configure {openid: {a: {issuer: «"https://a.test"», client: «"a"», rule: «"same"»}}}
      later 1 (same «1»)
      route "/a" (same «1»)
      redirect ("/" + «"a"»)
      """;

  /** Pages with the argument {@code $a}: one for each construct and each way of escaping. */
  static final List<String> PAGES =
      """
      <p><frog>$a</frog>
      <p><frog>raw $a</frog>
      <p><frog>select $a where $x == 1</frog>
      <p><frog>print $a</frog>
      <p frog:title=($a)>
      <p frog:if=($a)></p>
      <p frog:while=($x:[$x == $a])></p>
      <p frog:while=($x:[$x == items $a])><frog>$x</frog></p>
      <a frog:href=($a)></a>
      <a href="/?q=<frog>$a</frog>"></a>
      <a href="<frog>raw $a</frog><frog>1</frog>"></a>
      <<frog>raw $a</frog>>
      <p <frog>raw $a</frog>>
      <script>f(<frog>$a</frog>)</script>
      <script>f("<frog>$a</frog>")</script>
      <script><frog>raw $a</frog> + <frog>1</frog></script>
      <p onclick="f(<frog>$a</frog>)">
      <style>p {color: <frog>$a</frog>}</style>
      <style>p {content: "<frog>$a</frog>"}</style>
      <p frog:style=($a)>
      <iframe frog:srcdoc=($a)></iframe>
      <textarea><frog>$a</frog></textarea>
      <p frog:hx-vals=($a)>
      <p frog:hx-trigger=($a)>
      <p frog:x-data=($a)>
      <script>f(<frog>print $a in json</frog>)</script>
      <p x-data="<frog>[$a]</frog>">
      <p>{{ <frog>$a</frog> }}
      """
          .lines()
          .toList();

  private SweptForms() {}

  static List<String> all() {
    List<String> forms = new ArrayList<>(WRITTEN.lines().toList());
    Builtins.all().stream().map(SweptForms::call).forEach(forms::add);
    for (Operator operator : Operator.values()) {
      forms.add("«1» " + operator.sign() + " «1»");
      forms.add("select $x where $x {+ t and $x " + operator.sign() + " «1»");
      forms.add("select $x where «t» " + operator.sign() + " $x limit 1");
    }
    for (String word : Words.keywords()) {
      if (Words.isCommand(word)) {
        forms.addAll(
            List.of(word + " «t»", word + " «t» «anyone»", word + " «m» «\"a password\"»"));
      }
    }
    for (FileFormat format : FileFormat.values()) {
      String in = format == FileFormat.ANY ? "" : " in " + format.word();
      forms.add("print «t»" + in);
      forms.add("print (select «1» where $x == 1)" + in);
    }
    for (int page = 0; page < PAGES.size(); page++) {
      forms.add("[page" + page + " «1»]");
    }
    return forms;
  }

  private static String call(Builtin builtin) {
    return builtin.name()
        + builtin.parameters().stream()
            .map(parameter -> " «" + small(parameter.replaceAll("\\W", "")) + "»")
            .collect(Collectors.joining());
  }

  private static String small(String parameter) {
    return SMALL.entrySet().stream()
        .filter(entry -> Arrays.asList(entry.getKey().split(" ")).contains(parameter))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse("\"a\"");
  }

  /** The numbers of a form's places. If it has several, -1 stands for all of them at once. */
  static int[] places(String form) {
    int count = (int) PLACE.matcher(form).results().count();
    return IntStream.range(count > 1 ? -1 : 0, count).toArray();
  }

  static String filled(String form, int place, String value) {
    int[] next = {0};
    return PLACE
        .matcher(form)
        .replaceAll(
            small ->
                Matcher.quoteReplacement(place < 0 || next[0]++ == place ? value : small.group(1)));
  }
}
