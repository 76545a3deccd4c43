package org.froglingo.eval.source;

import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;

/**
 * Checks the name that a rule gives to an account or an upload, since a visitor may have chosen it.
 * A member called {@code check} would hide that built-in from the code that is next stored in its
 * home, and so switch off every guard there.
 */
public final class ChosenNames {
  private ChosenNames() {}

  /** Fails if a new term of this name would hide a built-in from code, or take an address. */
  public static void requireFree(Frame frame, Stored home, Name name) {
    if (frame.isTyped() || !frame.view.rights().administers(home)) {
      return;
    }
    Frame at = frame.at(home);
    if (frame.compiler().isBuiltin(at, name.text())
        && (home.equals(frame.home) || frame.view.isAccount(home) || hasProgram(frame, home))) {
      throw Fault.EXISTS.of("The name " + name.text() + " is that of a built-in.");
    } else if (frame.view.identifier(home, name) == null
        && ReservedSegments.isAddress(at, name.text())) {
      throw Fault.EXISTS.of("The name " + name.text() + " reads as a call or a command.");
    }
  }

  /** A home of only members or uploads has no use for built-ins, so a member there may be max. */
  private static boolean hasProgram(Frame frame, Stored home) {
    for (Entry entry : frame.view.children(home)) {
      frame.budget().step();
      if (!entry.isHome() && !(entry.assigner() instanceof Binary)) {
        return true;
      }
    }
    return false;
  }
}
