package org.froglingo.eval;

import java.util.List;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Keyring;
import org.froglingo.graph.Spelling;
import org.froglingo.graph.Tree;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Int;
import org.froglingo.term.Key;
import org.froglingo.term.Name;
import org.froglingo.term.Real;
import org.froglingo.term.Stored;
import org.froglingo.term.Text;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * One step of an application in the common case: a function that the account owns, and an argument
 * that is one of its keys or goes to its only case. All else is left to {@link Reduction}.
 */
final class Shortcut {
  private final Node argument;
  private final @Nullable Name name;
  private final boolean isSpelled;
  private final boolean keysOnly;

  /** Where the key was last found. Threads share it unguarded: it is only a guess. */
  private int position;

  Shortcut(Node argument, boolean keysOnly) {
    this.argument = argument;
    this.keysOnly = keysOnly;
    this.isSpelled = argument.spelling() != null;
    this.name =
        argument.spelling() instanceof Spelling.Word word && !word.name().equals(Name.ANYONE)
            ? word.name()
            : null;
  }

  /** The value of the step; null, with nothing evaluated, if this is not the common case. */
  @Nullable Value apply(Frame frame, Stored function, boolean asStored) {
    Tree<Entry> children =
        frame.execution.obligation == null ? frame.view.ownChildren(function) : null;
    if (children == null) {
      return null;
    } else if (name != null) {
      int found =
          Keyring.isFew(children) ? Keyring.positionOf(children, function, name, position) : -1;
      if (found >= 0 && found != position) {
        position = found;
      }
      return found < 0 ? null : enter(frame, children.get(found), asStored);
    } else if (isSpelled || Keyring.areNames(children)) {
      return null;
    }
    long writes = frame.execution.writes;
    Value value = Reduction.argument(frame, argument);
    if (writes == frame.execution.writes && (value instanceof Int || value instanceof Text)) {
      Entry entry = Keyring.withKey(children, (Key) value);
      if (entry != null) {
        return enter(frame, entry, asStored);
      }
      Entry only = keysOnly || frame.execution.keysOnly ? null : Keyring.onlyCase(children);
      if (only != null && only.assigner() instanceof Code code) {
        return Rules.run(frame, only.term(), code, value);
      }
    }
    return Reduction.choose(frame, frame.view, function, List.of(), value, asStored, keysOnly);
  }

  private static Value enter(Frame frame, Entry entry, boolean asStored) {
    Assigner assigner = entry.assigner();
    if (assigner == null) {
      return entry.term();
    } else if (asStored) {
      return new Canon(entry);
    }
    return assigner instanceof Int number
        ? number
        : assigner instanceof Text text
            ? text
            : assigner instanceof Real real ? real : Reduction.enter(frame, entry);
  }
}
