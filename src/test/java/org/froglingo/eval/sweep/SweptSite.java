package org.froglingo.eval.sweep;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.froglingo.ScratchDatabase;
import org.froglingo.data.ListValue;
import org.froglingo.data.RecordValue;
import org.froglingo.engine.Database;
import org.froglingo.engine.Session;
import org.froglingo.eval.Client;
import org.froglingo.eval.Frame;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Int;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Name;
import org.froglingo.term.Numeric;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/** A site with the terms that {@link SweptForms} name, and a large value of each kind. */
final class SweptSite implements AutoCloseable {
  /** A large value: what stands in a form for it, and what gives {@code $v} its value before. */
  record LargeValue(String name, String use, String source) {}

  final Database database;
  final Stored account;
  final Map<String, Value> fields = new LinkedHashMap<>();
  private final int size;
  private final String longName;
  private final Limits limits;

  /** Each value takes about {@code size} characters to write out. */
  SweptSite(Path folder, int size, Limits limits) {
    this.size = size;
    this.limits = limits;
    longName = "n".repeat(Math.min(size, (int) Limit.KEYS.standard() - 100));
    database =
        Database.throwAway(
            folder,
            ScratchDatabase.SETTINGS,
            InstantSource.system(),
            (request, millis, isStopped) -> {
              throw Fault.FAILED.of("No request leaves this test.");
            });
    Session root = database.session(Stored.ROOT, null);
    root.execute("passwd . \"a long root password\"");
    root.execute("addusr shop \"shop password\"");
    account = root.transact(new Client() {}, frame -> identifier(frame, "shop"));
    addFields();
    addTerms(database.session(account, null));
  }

  Session session() {
    return database.session(account, null, limits);
  }

  private void addFields() {
    addText("letters", "a");
    addText("controls", "Ж" + "\u0001".repeat(15));
    addText("accents", "😀e\u0301");
    addText("signs", "{\"< /,");
    String digits = "7".repeat(Math.min(size / 16, 49_000));
    fields.put("real", Numeric.parse(digits + "." + digits));
    fields.put("tiny", Numeric.parse("1e-" + Math.min(size / 4, 49_000)));
    Text shared = new Text("a".repeat(size / 32));
    fields.put("shared", ListValue.of(Collections.nCopies(32, shared)));
    fields.put("list", ListValue.of(IntStream.range(0, size / 16).mapToObj(Int::of).toList()));
    Map<String, Value> members = new LinkedHashMap<>();
    IntStream.range(0, size / 16).forEach(i -> members.put("m" + i, Int.of(i)));
    fields.put("record", RecordValue.of(members));
    fields.put("member", RecordValue.of(Map.of("é\u0301".repeat(size / 2), Int.of(1))));
    Value deep = shared;
    for (int level = 0; level < 90; level++) {
      deep = RecordValue.of(level < 5 ? Map.of("a", deep, "b", deep) : Map.of("a", deep));
    }
    fields.put("deep", deep);
  }

  private void addText(String name, String unit) {
    fields.put(name, new Text(unit.repeat(size / unit.length())));
  }

  private void addTerms(Session session) {
    List.of(
            "(create t 1 a = 1), (create t 2 a = \"a\"), (create u), (create m)",
            "create same $x = $x",
            "create both $x $y = $x",
            "create ranged $x:[$x > 0] = 1",
            "create message $e:[$e isa error] = error",
            "select (create many $i a = $i) where $i == range 1 " + size / 16,
            "create keyed \"" + longName + "\" a = 1",
            "create " + longName + " a = 1",
            "create chain" + " 1234567890".repeat(90) + " = 1",
            "create holder 1 a = \"" + "a ".repeat(size / 2) + "\"",
            "create rule $x = \"" + "a".repeat(size) + "\"")
        .forEach(session::execute);
    for (int page = 0; page < SweptForms.PAGES.size(); page++) {
      addPage(session, "page" + page, "<frog>$a</frog>" + SweptForms.PAGES.get(page));
    }
    addPage(session, "page", "<p>".repeat(size / 3) + "<frog>1</frog>");
  }

  private static void addPage(Session session, String name, String source) {
    session.execute("create " + name);
    session.transact(
        new Client() {},
        frame -> {
          Code page = frame.compiler().newPage(frame, source, Code.Form.HTML, name, true);
          frame.editor().assign(identifier(frame, name), page);
          return page;
        });
  }

  private static Stored identifier(Frame frame, String name) {
    return frame.view.identifier(frame.home, new Name(name)).term();
  }

  List<LargeValue> values() {
    Map<String, String> bound = new LinkedHashMap<>();
    fields.keySet().forEach(name -> bound.put(name, "@" + name));
    bound.put("rows", "range 1 " + size / 16);
    bound.put("printed", "print @letters");
    bound.put("long key", "pfirst keyed");
    bound.put("many keys", "canon (chain" + " 1234567890".repeat(90) + ")");
    List<LargeValue> values = new ArrayList<>();
    bound.forEach((name, source) -> values.add(new LargeValue(name, "$v", source)));
    for (String term : List.of("many", "holder", "rule", "page")) {
      values.add(new LargeValue(term, term, "1"));
    }
    values.add(new LargeValue("long name", longName, "1"));
    values.add(new LargeValue("new name", "x".repeat(size), "1"));
    values.add(new LargeValue("padded", "(0 +" + " ".repeat(size) + "1)", "1"));
    return values;
  }

  @Override
  public void close() {
    database.close();
  }
}
