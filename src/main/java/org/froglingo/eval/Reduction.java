package org.froglingo.eval;

import java.util.List;
import org.froglingo.access.View;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.FrogException;
import org.froglingo.term.Reference;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The steps to a normal form: choosing a key or a case for an argument, and following assigners.
 */
public final class Reduction {
  private Reduction() {}

  /** A value made ready to be applied. */
  static Value function(Frame frame, Value value) {
    if (value instanceof Handle handle) {
      return function(frame, handle.open());
    } else if (value instanceof Canon canon) {
      return function(frame, reduce(frame, canon));
    } else if (value instanceof Failure failure) {
      throw failure.cause();
    }
    return value;
  }

  static Value apply(
      Frame frame, Stored function, Node argument, boolean asStored, boolean keysOnly) {
    return apply(frame, frame.view, function, List.of(), argument, asStored, keysOnly);
  }

  /** Applies anything but a stored term or a built-in. */
  static Value applyOther(Frame frame, Value function, Node argument, boolean keysOnly) {
    if (function instanceof Partial partial) {
      return applyPartial(frame, partial, argument, keysOnly);
    } else if (function instanceof PageCall page) {
      return page.with(argument(frame, argument));
    } else if (function instanceof Special type && Conversions.isType(type)) {
      return Conversions.convert(frame, type, argument);
    } else if (!(argument instanceof Identifier)
        && argument.eval(frame) instanceof Failure failure) {
      throw failure.cause();
    }
    return function instanceof Hidden ? Hidden.ABSENT : Special.NULL;
  }

  private static Value applyPartial(Frame frame, Partial partial, Node argument, boolean keysOnly) {
    View reader = partial.reader();
    Frame caller = frame.forValueOf(reader.account(), partial.term());
    Spelling spelling = argument.spelling();
    boolean evaluated =
        caller.view != frame.view
            && (spelling == null || reader.spelled(partial.term(), spelling) == null);
    Node given = evaluated ? Node.of(Crossing.settled(frame, argument(frame, argument))) : argument;
    return apply(caller, reader, partial.term(), partial.bound(), given, false, keysOnly);
  }

  /** A stored key wins; then the cases with a range, by name; then those without. */
  private static Value apply(
      Frame frame,
      View reader,
      Stored function,
      List<Value> bound,
      Node node,
      boolean asStored,
      boolean keysOnly) {
    Spelling spelling = node.spelling();
    Entry entry = spelling == null ? null : reader.spelled(function, spelling);
    return entry != null
        ? arrive(frame, reader, entry, bound, asStored)
        : choose(frame, reader, function, bound, argument(frame, node), asStored, keysOnly);
  }

  private static Value arrive(
      Frame frame, View reader, Entry entry, List<Value> bound, boolean asStored) {
    return !bound.isEmpty()
        ? Cases.proceed(frame, reader, entry, bound)
        : asStored ? stored(frame, entry) : enter(frame, entry);
  }

  /** Applies a function to an argument that has been evaluated. */
  static Value choose(
      Frame frame,
      View reader,
      Stored function,
      List<Value> bound,
      Value given,
      boolean asStored,
      boolean keysOnly) {
    // Else the key, each range and the body of another's function could each get another value.
    Value argument =
        Crossing.isUnsettled(given) && !frame.view.rights().administers(function)
            ? Crossing.settled(frame, given)
            : given;
    Obligation obligation = frame.execution.obligation;
    if (obligation != null) {
      obligation.requireOwed(frame, function);
    }
    Entry entry = keyed(frame, reader, function, argument);
    if (entry != null) {
      return arrive(frame, reader, entry, bound, asStored);
    }
    List<Entry> cases = keysOnly || frame.execution.keysOnly ? List.of() : reader.cases(function);
    Value taken = cases.isEmpty() ? null : Cases.take(frame, reader, cases, bound, argument);
    if (taken != null) {
      return taken;
    } else if (argument instanceof Failure failure) {
      throw failure.cause();
    }
    // Null, not an error, once a service has written: the error would undo that write.
    return frame.execution.obligation != null
        ? Special.NULL
        : Hidden.missingIn(reader, function.home());
  }

  static @Nullable Entry keyed(Frame frame, View reader, Stored function, Value argument) {
    if (argument instanceof Failure) {
      return null;
    } else if (argument instanceof Hidden hidden && hidden.passage() != null) {
      Entry entry = reader.child(function, hidden.passage());
      if (entry != null) {
        return entry;
      }
    }
    return Values.plain(frame, argument) instanceof Term key ? reader.child(function, key) : null;
  }

  /** Evaluates an argument. A failure undoes that argument alone, and becomes its value. */
  static Value argument(Frame frame, Node node) {
    Execution execution = frame.execution;
    if (node.isTrivial() || (node instanceof Slot slot && slot.holdsValue(frame))) {
      return node.eval(frame); // A savepoint would freeze the draft for nothing.
    }
    Execution.Savepoint savepoint = execution.savepoint();
    int depth = execution.budget.depth;
    int stack = execution.budget.stack;
    try {
      return node.eval(frame);
    } catch (FrogException failure) {
      if (!failure.fault().isCatchable()) {
        throw failure;
      }
      execution.rollBack(savepoint, depth, stack);
      return new Failure(failure);
    }
  }

  /** An entry that a look-up found, as the term it is. */
  static Value stored(Frame frame, Entry entry) {
    return frame.view.reads(entry.term()) ? Canon.of(frame, entry) : new Hidden(entry.term());
  }

  /** The normal form of an entry that a look-up found. One that is only passed has no assigner. */
  public static Value enter(Frame frame, Entry entry) {
    Assigner assigner = entry.assigner();
    if (assigner == null) {
      return Hidden.unlessRead(frame.view, entry.term());
    } else if (assigner instanceof Reference reference) {
      return frame.view.isNormal(reference.target())
          ? reference.target()
          : follow(frame, entry, reference);
    } else if (assigner instanceof Code code) {
      return code.isPage()
          ? new PageCall(entry.term(), code, List.of(), frame.view.account())
          : Rules.run(frame, entry.term(), code, List.of());
    }
    return (Constant) assigner;
  }

  /** A target with an assigner is read with the rights of the reference's author. */
  private static Value follow(Frame frame, Entry entry, Reference reference) {
    Entry target = frame.execution.view(reference.author()).entry(reference.target());
    if (target == null) {
      return Special.NULL;
    } else if (target.assigner() instanceof Constant constant) {
      return constant;
    }
    Rule rule = new Rule(Node.computing(inner -> enter(inner, target)), 0, 4);
    return Rules.call(
        frame, entry.term(), reference.author(), entry.term().home(), rule, List.of());
  }

  /** The value of a canon, as it is now and as this frame may read it. */
  static Value reduce(Frame frame, Canon canon) {
    Entry entry = frame.view.entry(canon.entry().term());
    // A case has a value only for arguments, which its range must admit.
    return entry == null || entry.term().hasVariable()
        ? Special.NULL
        : enter(entry.isIndirect() ? frame.forValueOf(canon.maker(), entry.term()) : frame, entry);
  }

  /**
   * The normal form of a readable entry through stored keys and references alone; null if it has a
   * variable, if a rule would have to run, or if the value is null.
   */
  public static @Nullable Term settle(Frame frame, Entry entry) {
    Assigner assigner = entry.assigner();
    if (entry.term().hasVariable() || assigner == Special.NULL) {
      return null;
    } else if (assigner == null) {
      return entry.term();
    } else if (assigner instanceof Reference reference && frame.view.isNormal(reference.target())) {
      return reference.target();
    } else if (assigner instanceof Constant constant) {
      return constant;
    }
    boolean before = frame.execution.keysOnly;
    frame.execution.keysOnly = true;
    try {
      Value value = frame.quietly(Node.computing(inner -> enter(inner, entry)));
      return value instanceof Term term && term != Special.NULL ? term : null;
    } finally {
      frame.execution.keysOnly = before;
    }
  }
}
