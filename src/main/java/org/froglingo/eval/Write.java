package org.froglingo.eval;

import java.util.List;
import org.froglingo.access.Editor;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.syntax.Expr.Write.Verb;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** create, record, update and delete. */
final class Write extends Node {
  private final Verb verb;
  private final Assignee assignee;
  private final @Nullable RightSide assigner;

  Write(Compiler compiler, Expr.Write write) {
    this.verb = write.verb();
    this.assignee = new Assignee(compiler, write.assignee());
    this.assigner =
        write.assigner() == null ? null : new RightSide(compiler, write.assigner(), assignee);
  }

  @Override
  public Value eval(Frame frame) {
    run(frame, verb, true);
    return Special.VOID;
  }

  /** Whether what this stores is a rule, as against data. */
  boolean storesRule() {
    return assigner != null && assigner.isRule();
  }

  /**
   * Makes the change, and returns the term that it is about.
   *
   * @param checked false to let an assigner name what is not there yet
   */
  Stored run(Frame typedIn, Verb as, boolean checked) {
    Editor editor = typedIn.editor();
    boolean declares = as == Verb.CREATE || as == Verb.RECORD;
    Frame frame = declares ? atHome(typedIn, editor) : typedIn;
    // First, so that "record n = default n + 1" does not see the n it is about to declare.
    Value computed = assigner == null ? null : assigner.compute(frame);
    Resolution resolution = new Resolution(assignee, editor, declares);
    Stored term = resolution.term(frame);
    if (as == Verb.DELETE) {
      editor.delete(term);
      return term;
    }
    editor.requireAdministration(term);
    if (as == Verb.CREATE && !resolution.isNew) {
      throw Fault.EXISTS.of(
          "The term "
              + frame.notation().print(term)
              + " has existed already. Use update or record to change it.");
    }
    setRanges(frame, editor, resolution.cases, term, as, checked);
    if (assigner != null) {
      editor.assign(
          term,
          computed != null
              ? Assigners.of(frame, term, computed)
              : assigner.stored(frame, term, checked));
    }
    return term;
  }

  /** Creating something at a stand makes it a home, if it can be one. */
  static Frame atHome(Frame frame, Editor editor) {
    if (!frame.isBesideHome()) {
      return frame;
    }
    editor.makeHome(frame.place);
    return frame.at(frame.place);
  }

  /** A variable written without a range keeps the one it has, unless its own rule is recorded. */
  private void setRanges(
      Frame frame, Editor editor, List<Entry> cases, Stored written, Verb as, boolean checked) {
    Stored replaced = assigner == null ? null : written;
    int index = 0;
    for (Assignee.Part part : assignee.row) {
      if (!(part instanceof Assignee.Case variable)) {
        continue;
      }
      Entry entry = cases.get(index++);
      Stored term = entry.term();
      Code old = entry.range();
      if (variable.range() != null) {
        Code range =
            variable
                .range()
                .code(frame, assignee.variables.subList(0, index), term.variables(), true, checked);
        boolean same = old != null && old.source().equals(range.source());
        if (as == Verb.CREATE && !same && isShared(frame, term, written)) {
          throw Fault.EXISTS.of(
              "The term "
                  + frame.notation().print(term)
                  + " has existed already with another range; give this case's variable another name.");
        } else if (!same || editor.mayGuard(term, replaced)) {
          editor.setRange(term, range, replaced);
        }
      } else if (old != null
          && as == Verb.RECORD
          && part == assignee.row.get(assignee.row.size() - 1)) {
        editor.setRange(term, null, replaced);
      }
    }
  }

  /** Whether a case has other terms under it than those on the way to the one being written. */
  private static boolean isShared(Frame frame, Stored variableCase, Stored written) {
    for (Stored at = written; at.depth() > variableCase.depth(); at = at.plus()) {
      if (frame.view.children(at.plus()).size() > 1) {
        return true;
      }
    }
    return false;
  }
}
