package org.froglingo.exchange.deploy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.froglingo.access.Secrets;
import org.froglingo.eval.Frame;
import org.froglingo.eval.builtin.OnceBuiltin;
import org.froglingo.eval.compile.ScriptObserver;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Code;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.warning.SiteCode;
import org.froglingo.warning.Warning;
import org.froglingo.warning.Warnings;

/** Follows one run of a site's scripts, and compares what they define with the last deploy. */
public final class ScriptChanges implements ScriptObserver {
  private final Frame site;
  private final DeployRecord earlier;
  private final Set<Definition> made = new LinkedHashSet<>();

  /** Constants that are cases of a function, or that may turn out to be when the load ends. */
  private final Set<Stored> constants = new LinkedHashSet<>();

  /** Those of them whose stored value is not the script's, and so is somebody else's data. */
  private final Set<Stored> foreignValues = new HashSet<>();

  private final KeptConstants keptConstants = new KeptConstants();
  private final SiteCode code = SiteCode.whole();
  private final Set<String> notes = new LinkedHashSet<>();

  /** The frame is that of the site's account, at the site. */
  public ScriptChanges(Frame site) {
    this.site = site;
    this.earlier = DeployRecord.read(site);
  }

  @Override
  public void run(Frame at, Expr statement, Runnable work) {
    noteAccount(at, statement instanceof Expr.Write write ? write.assignee() : statement);
    String once = OnceBuiltin.nameIn(at, statement);
    boolean runsNow = once != null && !OnceBuiltin.hasRun(at, once);
    Runnable watched = work;
    for (DefinitionKind kind : Definition.KINDS) {
      Runnable inner = watched;
      watched = () -> kind.watch(at, statement, inner, made::add);
    }
    code.run(at, statement, watched);
    if (runsNow) {
      notes.add("Ran once " + statement.parts().get(1).span().text() + ".");
    }
    if (statement instanceof Expr.Write write
        && (write.verb() == Expr.Write.Verb.ASSIGN || write.verb() == Expr.Write.Verb.CREATE)) {
      keptConstants.check(at, write);
    }
  }

  /** A member may have signed up under the name of a table that the site gets only later. */
  private void noteAccount(Frame at, Expr term) {
    Entry entry =
        Expr.Apply.headAndArguments(term).get(0) instanceof Expr.Identifier head
            ? at.view.identifier(at.home, head.name())
            : null;
    if (entry != null && entry.term().within(site.place) && at.view.isAccount(entry.term())) {
      notes.add(
          "A script's %s is the account %s, which can read and change all in it."
              .formatted(at.notation().print(entry.term()), entry.term()));
    }
  }

  @Override
  public void assigned(Frame at, Stored term) {
    if (RuleDefinitions.isRule(at.view.entry(term))) {
      made.add(RuleDefinitions.of(term));
    } else {
      constants.add(term);
    }
  }

  @Override
  public void kept(Frame at, Stored term, Expr.Write assignment) {
    boolean isFromThisLoad = !constants.add(term);
    Entry entry = at.view.entry(term);
    if (!isFromThisLoad
        && !(entry != null
            && assignment.assigner() instanceof Expr.Literal given
            && given.value().equals(entry.assigner()))) {
      foreignValues.add(term);
    }
  }

  @Override
  public void page(Frame at, String source, Code.Form form, String file) {
    code.page(at, source, form, file);
  }

  @Override
  public boolean isFromEarlierLoad(Entry entry) {
    return !constants.contains(entry.term())
        && earlier.isUnchanged(site, RuleDefinitions.of(entry.term()));
  }

  /** What earlier deploys made and the scripts no longer do. Call it when they have run. */
  public Leftovers leftovers() {
    Map<Stored, Set<Integer>> depths = caseDepths(made);
    Map<Stored, Set<Integer>> earlierDepths = caseDepths(earlier.definitions().keySet());
    List<Stored> reshaped =
        depths.keySet().stream()
            .filter(
                function ->
                    earlierDepths.containsKey(function)
                        && Collections.disjoint(depths.get(function), earlierDepths.get(function)))
            .toList();
    return new Leftovers(site, leftDefinitions(), reshaped);
  }

  private List<Definition> leftDefinitions() {
    return earlier.definitions().keySet().stream()
        .filter(
            old ->
                !made.contains(old)
                    && !(old.kind() instanceof RuleDefinitions && constants.contains(old.term()))
                    && earlier.isUnchanged(site, old))
        .toList();
  }

  /**
   * For each function, how deep its variable cases lie, which tells how many arguments it takes.
   */
  private static Map<Stored, Set<Integer>> caseDepths(Set<Definition> definitions) {
    Map<Stored, Set<Integer>> depths = new LinkedHashMap<>();
    for (Definition definition : definitions) {
      Stored function = definition.term();
      while (function.hasVariable()) {
        function = function.plus();
      }
      if (definition.kind() instanceof RuleDefinitions) {
        depths.computeIfAbsent(function, key -> new HashSet<>()).add(definition.term().depth());
      }
    }
    return depths;
  }

  /** Stores what the scripts made, and the leftovers that are still there, for the next deploy. */
  public void save() {
    Map<Definition, String> definitions = new LinkedHashMap<>();
    for (Definition definition : made) {
      String state = definition.state(site);
      if (state != null) {
        definitions.put(definition, Secrets.digest(state));
      }
    }
    for (Stored constant : constants) {
      Definition definition = RuleDefinitions.of(constant);
      String state = isCase(constant) ? definition.state(site) : null;
      if (state != null
          && (!foreignValues.contains(constant) || earlier.isUnchanged(site, definition))) {
        definitions.put(definition, Secrets.digest(state));
      }
    }
    leftDefinitions().forEach(old -> definitions.put(old, earlier.definitions().get(old)));
    Set<String> columns = new HashSet<>(earlier.columns());
    columns.addAll(code.columnsThatCodeWrites());
    new DeployRecord(definitions, columns).save(site);
  }

  /**
   * Whether a constant is a case of a function: a variable case would answer in its place, and no
   * rule fills the table. So {@code item 1 price} stays data beside {@code item $id label}.
   */
  private boolean isCase(Stored constant) {
    Stored function = constant;
    while (!function.isIdentifier()) {
      function = function.plus();
    }
    return !code.writesUnder(((Name) function.minus()).text())
        && matching(constant).stream()
            .anyMatch(entry -> entry.term().hasVariable() && entry.assigner() != null);
  }

  /** A term's entry, and those that differ from it only in having variables for keys. */
  private List<Entry> matching(Stored term) {
    if (term.isIdentifier()) {
      return Stream.ofNullable(site.view.entry(term)).toList();
    }
    List<Entry> found = new ArrayList<>();
    for (Entry above : matching(term.plus())) {
      found.addAll(site.view.cases(above.term()));
      Stream.ofNullable(site.view.child(above.term(), term.minus())).forEach(found::add);
    }
    return found;
  }

  /** A line for each {@code once} that ran, constant that was kept, and column left behind. */
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    all.addAll(keptConstants.report());
    earlier.columns().stream()
        .filter(this::isLeftBehind)
        .sorted()
        .map(
            column ->
                "Stored rows have the column %1$s, which the folder no longer names. If you renamed it, move their values with a once. To keep it as it is, declare it in a script: %1$s;"
                    .formatted(column))
        .forEach(all::add);
    return all;
  }

  private boolean isLeftBehind(String column) {
    Entry entry = code.mentions(column) ? null : site.view.identifier(site.place, new Name(column));
    return entry != null && site.view.isUsedAsKey(entry.term());
  }

  public List<Warning> warnings() {
    return Warnings.of(code, earlier.columns());
  }
}
