package org.froglingo.eval;

import java.util.List;
import org.froglingo.access.View;
import org.froglingo.data.Compound;
import org.froglingo.eval.value.CallerTerm;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.PartialCall;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Name;
import org.froglingo.term.Reference;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reduces terms to their normal form. Applying a term to an argument chooses a stored key or a
 * variable case; taking an entry's value follows its assigner.
 */
public final class Reduction {
  private Reduction() {}

  /** Unwraps a value that is about to be applied. For an untrusted one, see {@link #insideOf}. */
  public static Value asFunction(Frame frame, Value value) {
    if (value instanceof UntrustedValue untrustedValue) {
      return insideOf(frame, untrustedValue);
    } else if (value instanceof CallerTerm supplied) {
      return supplied.term();
    } else if (value instanceof Canon canon) {
      return asFunction(frame, reduce(frame, canon));
    } else if (value instanceof ErrorValue errorValue) {
      throw errorValue.cause();
    }
    return value;
  }

  /**
   * Refuses a look inside an untrusted value, or gives null for a stored one in a statement that
   * only reads. Otherwise one visitor's row would fail every listing of its table. A statement that
   * goes on to write starts again with the write lock, and is refused here then.
   */
  public static Value insideOf(Frame frame, UntrustedValue untrusted) {
    if (untrusted.wasStored() && !frame.execution.locked) {
      return Special.NULL;
    }
    throw untrusted.refusal();
  }

  public static Value apply(
      Frame frame, Stored function, Node argument, boolean asStored, boolean keysOnly) {
    return apply(frame, frame.view, function, List.of(), argument, asStored, keysOnly);
  }

  /** Applies anything but a stored term or a built-in. */
  public static Value applyOther(Frame frame, Value function, Node argument, boolean keysOnly) {
    if (function instanceof PartialCall partialCall) {
      return applyPartial(frame, partialCall, argument, keysOnly);
    } else if (function instanceof Compound compound) {
      return Compounds.select(frame, compound, argument);
    } else if (function instanceof PageCall page) {
      Value given = evalArgument(frame, argument);
      frame.budget().countArray(page.arguments().size());
      return page.with(
          given instanceof PageCall inner ? inner.passedBy(frame.view.account()) : given);
    } else if (function instanceof Special type && type.isType()) {
      return Conversions.convert(frame, type, argument);
    } else if (!(argument instanceof IdentifierNode)
        && argument.eval(frame) instanceof ErrorValue errorValue) {
      throw errorValue.cause();
    }
    return function instanceof HiddenNull ? HiddenNull.ABSENT : Special.NULL;
  }

  private static Value applyPartial(
      Frame frame, PartialCall partialCall, Node argument, boolean keysOnly) {
    View reader = partialCall.reader();
    Frame caller = frame.forDeferredCall(reader.account(), partialCall.term());
    Spelling spelling = argument.spelling();
    boolean evaluated =
        caller.view != frame.view
            && (spelling == null || reader.childSpelled(partialCall.term(), spelling) == null);
    Node given =
        evaluated
            ? Node.of(ServiceArguments.forced(frame, evalArgument(frame, argument)))
            : argument;
    return apply(caller, reader, partialCall.term(), partialCall.bound(), given, false, keysOnly);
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
    Entry entry = spelling == null ? null : reader.childSpelled(function, spelling);
    return entry != null
        ? continueAt(frame, reader, entry, bound, asStored)
        : applyToValue(
            frame, reader, function, bound, evalArgument(frame, node), asStored, keysOnly);
  }

  private static Value continueAt(
      Frame frame, View reader, Entry entry, List<Value> bound, boolean asStored) {
    return !bound.isEmpty()
        ? VariableCases.runOrAwaitArguments(frame, reader, entry, bound)
        : asStored ? asStored(frame, entry) : valueOf(frame, entry);
  }

  /** Applies a function to an argument that has been evaluated. */
  static Value applyToValue(
      Frame frame,
      View reader,
      Stored function,
      List<Value> bound,
      Value given,
      boolean asStored,
      boolean keysOnly) {
    // Run deferred code once, or it could give a range one value and the rule's body another.
    Value argument =
        ServiceArguments.hasDeferredCode(given) && !frame.view.rights().administers(function)
            ? ServiceArguments.forced(frame, given)
            : given;
    ServiceWrite serviceWrite = frame.execution.calls.serviceWrite();
    if (serviceWrite != null) {
      serviceWrite.requireSameAccount(frame, function);
    }
    Entry entry = entryForKey(frame, reader, function, argument);
    if (entry != null) {
      return continueAt(frame, reader, entry, bound, asStored);
    }
    List<Entry> cases =
        keysOnly || frame.execution.calls.keysOnly() ? List.of() : reader.cases(function);
    Value result =
        cases.isEmpty() ? null : VariableCases.applyCase(frame, reader, cases, bound, argument);
    if (result != null) {
      return result;
    } else if (argument instanceof ErrorValue errorValue) {
      throw errorValue.cause();
    } else if (argument instanceof Compound
        && function.minus() instanceof Name name
        && frame.compiler().isNewFunction(name.text())
        && !frame.execution.calls.hasServiceWrite()) {
      throw Fault.FAILED.of(
          "The name "
              + name.text()
              + " is a term of this home, which hides the built-in and takes no record or list. Rename the term.");
    }
    // Null, not an error, once a service has written: the error would undo that write.
    return frame.execution.calls.hasServiceWrite()
        ? Special.NULL
        : HiddenNull.missingIn(reader, function.home());
  }

  static @Nullable Entry entryForKey(Frame frame, View reader, Stored function, Value argument) {
    if (argument instanceof ErrorValue) {
      return null;
    } else if (argument instanceof HiddenNull hiddenNull && hiddenNull.passage() != null) {
      Entry entry = reader.child(function, hiddenNull.passage());
      if (entry != null) {
        return entry;
      }
    }
    return !(UntrustedValue.open(argument) instanceof Rows)
            && Values.compared(frame, argument) instanceof Term key
        ? reader.child(function, key)
        : null;
  }

  /** Evaluates an argument. A failure undoes that argument alone, and becomes its value. */
  public static Value evalArgument(Frame frame, Node node) {
    Execution execution = frame.execution;
    if (node.isTrivial()
        || (node instanceof VariableNode variableNode && variableNode.holdsValue(frame))) {
      return node.eval(frame); // It cannot fail, and a savepoint would slow the next write.
    }
    Execution.Savepoint savepoint = execution.savepoint();
    try {
      return node.eval(frame);
    } catch (FrogException failure) {
      if (!failure.fault().isCatchable()) {
        throw failure;
      }
      execution.rollBack(savepoint);
      frame.budget().countIfLarge(failure.reason().length());
      return FailureMessages.caught(frame, failure);
    }
  }

  /** An entry that a look-up found, as the term it is. */
  public static Value asStored(Frame frame, Entry entry) {
    return frame.view.reads(entry.term())
        ? Canon.of(frame.view, entry)
        : new HiddenNull(entry.term());
  }

  /**
   * The normal form of an entry that a look-up found. An entry that the account may pass through,
   * but not read, arrives here without its assigner.
   */
  public static Value valueOf(Frame frame, Entry entry) {
    Assigner assigner = entry.assigner();
    if (assigner == null) {
      return HiddenNull.unlessReadable(frame.view, entry.term());
    } else if (assigner instanceof Reference reference) {
      Value value =
          frame.view.isNormal(reference.target())
              ? reference.target()
              : follow(frame, entry, reference);
      return entry.refersToUntrusted() && frame.view.rights().administers(entry.term())
          ? UntrustedValue.of(value, true)
          : value;
    } else if (assigner instanceof Code code) {
      return code.isPage()
          ? new PageCall(entry.term(), code, List.of(), frame.view.account())
          : RuleCalls.run(frame, entry.term(), code, List.of());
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
    } else if (entry.refersToUntrusted()) {
      // Otherwise a caller could have a service store its term, make that a rule which never ends,
      // and so fail every statement that reads the service's table.
      return Special.NULL;
    }
    CompiledCode compiledCode =
        new CompiledCode(Node.computing(inner -> valueOf(inner, target)), 0, 4);
    return RuleCalls.call(
        frame, entry.term(), reference.author(), entry.term().home(), compiledCode, List.of());
  }

  /** The value of a canon, as it is now and as this frame may read it. */
  public static Value reduce(Frame frame, Canon canon) {
    Entry entry = frame.view.entry(canon.entry().term());
    // A case has a value only for arguments, which its range must admit.
    return entry == null || entry.term().hasVariable()
        ? Special.NULL
        : valueOf(
            entry.isIndirect() ? frame.forDeferredCall(canon.maker(), entry.term()) : frame, entry);
  }

  /**
   * The normal form of a readable entry through stored keys and references alone; null if it has a
   * variable, if a rule would have to run, or if the value is null.
   */
  public static @Nullable Term resolveWithoutRules(Frame frame, Entry entry) {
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
    boolean before = frame.execution.calls.keysOnly();
    frame.execution.calls.setKeysOnly(true);
    try {
      Value value = frame.evalInCondition(Node.computing(inner -> valueOf(inner, entry)));
      return value instanceof Term term && term != Special.NULL ? term : null;
    } finally {
      frame.execution.calls.setKeysOnly(before);
    }
  }
}
