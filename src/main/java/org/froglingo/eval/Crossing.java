package org.froglingo.eval;

import java.util.List;
import java.util.Objects;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A call to code by another author. If the caller does not administer that author the code is a
 * service, and neither side may trust the other: this class is all that stands between them.
 */
final class Crossing {
  private final Frame frame;
  private final Execution execution;
  private final Stored term;
  private final Stored caller;
  private final Stored author;
  private final boolean crosses;

  Crossing(Frame frame, Stored term, Stored author) {
    this.frame = frame;
    this.execution = frame.execution;
    this.term = term;
    this.caller = frame.view.account();
    this.author = author;
    this.crosses = !frame.view.rights().manages(author);
  }

  static FrogException obliged() {
    return Fault.PRIVILEGE.of(
        "After a service has written, its result can only be returned or passed to that account's services; a privilege that names the caller lifts this.");
  }

  /** After a service has written, nothing may be applied but what its author's site holds. */
  static void requireOwed(Frame frame, Stored function) {
    Stored owed = frame.execution.obligation;
    if (owed != null
        && (frame.view.rights().administers(function)
            || (!owed.within(frame.view.owner(function)) && !function.within(owed)))) {
      throw obliged();
    }
  }

  Value run(Stored place, Rule rule, Value[] slots, int arguments) {
    Stored owed = execution.obligation;
    if (owed != null && !owed.equals(author)) {
      throw obliged();
    }
    execution.obligation = null;
    FrogException taken = execution.taken;
    execution.taken = null;
    for (int i = 0; i < arguments; i++) {
      slots[i] = pass(slots[i], hasRange(arguments - 1 - i));
    }
    long writes = execution.writes;
    try {
      Value value =
          rule.body().eval(frame.call(term, execution.view(author), place, crosses, slots));
      settle(owed, execution.writes != writes);
      return crosses ? returned(value) : value;
    } catch (FrogException failure) {
      execution.obligation = owed;
      throw crosses ? masked(failure) : failure;
    } finally {
      execution.taken = taken;
    }
  }

  private void settle(@Nullable Stored owed, boolean wrote) {
    Stored inner = execution.obligation;
    if (inner != null && !inner.equals(caller) && !frame.view.rights().manages(inner)) {
      return; // The service itself owes a third account, and so does whoever called it.
    }
    execution.obligation =
        crosses && wrote && !frame.view.rights().isNamedFor(term) ? author : owed;
  }

  /** Whether the variable that has so many after it in the called term has a range. */
  private boolean hasRange(int after) {
    int left = after;
    for (Stored at = term; at.hasVariable(); at = at.plus()) {
      if (at.minus() instanceof Variable && left-- == 0) {
        Entry entry = execution.view(Stored.ROOT).entry(at);
        return entry != null && entry.range() != null;
      }
    }
    return false;
  }

  /**
   * An argument as the author's code gets it: a value, never code, and marked if it may be forged.
   */
  private Value pass(Value given, boolean ranged) {
    Handle was = given instanceof Handle handle ? handle : null;
    Value value = was == null ? given : was.value();
    Stored signedTo =
        was != null && Objects.equals(caller, was.signedTo()) && caller.equals(value)
            ? author
            : null;
    if (value instanceof Failure failure) {
      execution.taken = failure.cause();
      return value;
    } else if (!crosses) {
      return was == null ? value : new Handle(value, was.vouched(), was.partner(), signedTo);
    } else if (value instanceof Canon
        || value instanceof Markup
        || value instanceof Sequence
        || value instanceof Output) {
      Value reduced =
          value instanceof Canon canon
              ? Reduction.reduce(frame, canon)
              : Values.plain(frame, value);
      return pass(reduced instanceof Hidden ? Special.NULL : reduced, ranged);
    } else if (value instanceof Stored stored) {
      Stored partner = frame.view.rights().owns(stored) ? caller : null;
      boolean trusted =
          partner == null
              && author.within(frame.view.owner(stored))
              && !frame.view.rights().administers(stored);
      return trusted ? stored : new Handle(stored, ranged, partner, signedTo);
    } else if (value instanceof Binary file) {
      return file.withOrigin(null);
    } else if (value instanceof Rows rows) {
      return new Rows(rows.rows().stream().map(this::passAll).toList());
    } else if (value instanceof Partial partial) {
      return new Handle(
          new Partial(partial.term(), passAll(partial.bound()), partial.reader()),
          ranged,
          null,
          null);
    } else if (value instanceof PageCall page) {
      return new Handle(
          new PageCall(page.term(), page.page(), passAll(page.arguments())), ranged, null, null);
    }
    return value instanceof BuiltinCall ? new Handle(value, ranged, null, null) : value;
  }

  private List<Value> passAll(List<Value> values) {
    frame.budget().row(values.size());
    return values.stream().map(value -> pass(value, false)).toList();
  }

  private Value returned(Value value) {
    if (value instanceof Failure failure) {
      throw failure.cause();
    }
    return value instanceof Handle handle
        ? handle.value()
        : value instanceof Hidden ? Special.NULL : value;
  }

  /** A failure's message may hold the author's data, so the caller gets none of it. */
  private FrogException masked(FrogException failure) {
    Fault fault = failure.fault();
    if (fault == Fault.AUTHORED) {
      return failure;
    } else if (fault == Fault.LOGIN || !fault.isCatchable()) {
      return fault.of(failure.reason());
    }
    execution
        .request
        .services
        .log()
        .accept("The service " + term + " failed for " + caller + ": " + failure.getMessage());
    return Fault.FAILED.of("The service failed.");
  }
}
