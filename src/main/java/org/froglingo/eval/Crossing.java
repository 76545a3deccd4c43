package org.froglingo.eval;

import java.util.ArrayList;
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

  /** Whether the caller has passed a handle or sealed rows, which it may not open itself. */
  private boolean passesUnvouched;

  /** The last argument that is a failure. */
  private @Nullable FrogException failed;

  Crossing(Frame frame, Stored term, Stored author) {
    this.frame = frame;
    this.execution = frame.execution;
    this.term = term;
    this.caller = frame.view.account();
    this.author = author;
    this.crosses = crosses(frame, author);
  }

  /** Whether code by this author is a service to the frame's account. */
  static boolean crosses(Frame frame, Stored author) {
    return !frame.view.rights().includes(author);
  }

  /** Whether a value may have code in it that runs each time it is used. */
  static boolean isUnsettled(Value value) {
    return value instanceof Canon || value instanceof Rows;
  }

  /** The value with that code run, once and with the caller's rights. A failure is its value. */
  static Value settled(Frame frame, Value value) {
    return isUnsettled(value)
        ? Reduction.argument(frame, Node.computing(inner -> settle(inner, value)))
        : value;
  }

  private static Value settle(Frame frame, Value value) {
    if (value instanceof Canon canon) {
      frame.budget().step();
      Value reduced = Reduction.reduce(frame, canon);
      return reduced instanceof Hidden ? Special.NULL : settle(frame, reduced);
    } else if (value instanceof Rows rows && hasUnsettledCell(frame, rows)) {
      List<List<Value>> all = new ArrayList<>();
      for (List<Value> row : rows.rows()) {
        frame.budget().row(row.size());
        all.add(row.stream().map(cell -> settle(frame, cell)).toList());
      }
      return new Rows(all, rows.sealed());
    }
    return value;
  }

  private static boolean hasUnsettledCell(Frame frame, Rows rows) {
    frame.budget().take(rows.rows().size());
    return rows.rows().stream().anyMatch(row -> row.stream().anyMatch(Crossing::isUnsettled));
  }

  Value run(Stored place, Rule rule, Value[] slots, int arguments) {
    for (int i = 0; i < arguments; i++) {
      // Rows stay sealed for the range that is to vouch for them.
      boolean judged = rule.isRange() && i == arguments - 1 && slots[i] instanceof Rows;
      slots[i] = pass(slots[i], !judged && hasRange(arguments - 1 - i));
    }
    Obligation owed = execution.obligation;
    if (owed != null && !owed.author().equals(author)) {
      throw Obligation.breach();
    }
    execution.obligation = null;
    FrogException taken = execution.taken;
    execution.taken = failed;
    long writes = execution.writes;
    try {
      Value value =
          rule.body().eval(frame.call(term, execution.view(author), place, crosses, slots));
      oblige(owed, execution.writes != writes);
      return crosses ? returned(value) : value;
    } catch (FrogException failure) {
      execution.obligation = owed;
      throw crosses ? masked(failure) : failure;
    } finally {
      execution.taken = taken;
    }
  }

  private void oblige(@Nullable Obligation owed, boolean wrote) {
    Obligation inner = execution.obligation;
    if (inner != null && crosses(frame, inner.author())) {
      return; // The service itself owes a third account, and so does whoever called it.
    }
    execution.obligation =
        crosses && wrote && !frame.view.rights().isNamedFor(term)
            ? new Obligation(author, frame.view.owner(term))
            : owed;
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
    passesUnvouched |=
        (was != null && !was.vouched()) || (value instanceof Rows list && list.sealed());
    Stored signedTo =
        was != null && Objects.equals(caller, was.signedTo()) && caller.equals(value)
            ? author
            : null;
    if (value instanceof Failure failure) {
      failed = failure.cause();
      return value;
    } else if (!crosses) {
      return was == null ? value : new Handle(value, was.vouched(), was.partner(), signedTo);
    } else if (value instanceof Canon) {
      return pass(settle(frame, value), ranged);
    } else if (value instanceof Markup || value instanceof Sequence || value instanceof Output) {
      return Values.plain(frame, value);
    } else if (value instanceof Stored stored) {
      Stored partner = frame.view.rights().owns(stored) ? caller : null;
      boolean trusted =
          partner == null
              && author.within(frame.view.owner(stored))
              && !frame.view.rights().administers(stored)
              // Whoever can name an account can make it a key, and so come by it unread.
              && (!frame.view.isAccount(stored) || frame.view.reads(stored));
      return trusted ? stored : new Handle(stored, ranged, partner, signedTo);
    } else if (value instanceof Binary file) {
      return file.withOrigin(null);
    } else if (value instanceof Rows rows) {
      return new Rows(rows.rows().stream().map(this::passAll).toList(), !ranged);
    } else if (value instanceof Partial partial) {
      return new Handle(
          new Partial(partial.term(), passAll(partial.bound()), partial.reader()),
          ranged,
          null,
          null);
    } else if (value instanceof PageCall page) {
      return new Handle(
          new PageCall(page.term(), page.page(), passAll(page.arguments()), page.maker()),
          ranged,
          null,
          null);
    }
    return value instanceof BuiltinCall
            || (value instanceof Special word && Conversions.isType(word))
        ? new Handle(value, ranged, null, null)
        : value;
  }

  private List<Value> passAll(List<Value> values) {
    frame.budget().row(values.size());
    return values.stream().map(value -> pass(value, false)).toList();
  }

  private Value returned(Value value) {
    if (value instanceof Failure failure) {
      throw failure.cause();
    }
    if (value instanceof Handle handle) {
      // It does not become trustworthy by going through somebody else's function.
      return passesUnvouched && !handle.vouched()
          ? new Handle(handle.value(), false, null, null)
          : handle.value();
    } else if (value instanceof Rows rows && rows.sealed() && !passesUnvouched) {
      return new Rows(rows.rows());
    }
    return value instanceof Hidden ? Special.NULL : value;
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
