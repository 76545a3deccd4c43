package org.froglingo.eval;

import java.time.ZoneId;
import java.util.Objects;
import org.froglingo.access.Editor;
import org.froglingo.access.View;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** Where code runs: with whose rights, in which home, for whom, and its variables' values. */
public final class Frame {
  private static final Value[] NO_SLOTS = {};

  final Execution execution;
  final View view;

  /** What {@code .} means: the stand, or where the code was written. */
  final Stored place;

  /** Where identifiers are read. It differs from the place right of a home. */
  final Stored home;

  /** What {@code signature} means. */
  final Stored caller;

  /** The rule or page being run; null in a typed statement. */
  final @Nullable Stored running;

  /** Whether any call on the way here crossed to another's code. */
  final boolean inService;

  /** Whether this is right of a home. */
  final boolean moved;

  final Value[] slots;

  private Frame(
      Execution execution,
      View view,
      Stored place,
      Stored home,
      Stored caller,
      @Nullable Stored running,
      boolean inService,
      boolean moved,
      Value[] slots) {
    this.execution = execution;
    this.view = view;
    this.place = place;
    this.home = home;
    this.caller = caller;
    this.running = running;
    this.inService = inService;
    this.moved = moved;
    this.slots = slots;
  }

  static Frame typed(Execution execution, View view, Stored stand) {
    Stored home = view.isHome(stand) ? stand : stand.home();
    return new Frame(execution, view, stand, home, view.account(), null, false, false, NO_SLOTS);
  }

  /** The frame of stored code that this one calls. */
  Frame call(Stored term, View author, Stored codePlace, boolean crosses, Value[] values) {
    return new Frame(
        execution,
        author,
        codePlace,
        codePlace,
        crosses ? view.account() : caller,
        term,
        inService || crosses,
        false,
        values);
  }

  /** This frame, reading identifiers in another home. */
  Frame in(Stored otherHome) {
    return new Frame(execution, view, place, otherHome, caller, running, inService, true, slots);
  }

  /**
   * The frame from which to run a term that some account's code left to be run, as a canon, a page
   * or a function short of arguments. If that is another account, and the term not its own, then
   * neither chose the whole call, and it is signed by neither: it is anyone's.
   */
  Frame forValueOf(Stored maker, Stored term) {
    return maker.equals(view.account()) || execution.view(maker).rights().administers(term)
        ? this
        : new Frame(
            execution,
            execution.view(Stored.ANYONE),
            place,
            home,
            Stored.ANYONE,
            running,
            inService,
            moved,
            slots);
  }

  Frame withSlots(int count) {
    return count == 0
        ? this
        : new Frame(
            execution, view, place, home, caller, running, inService, moved, new Value[count]);
  }

  /** This frame as if standing at another term, with the same rights. */
  public Frame at(Stored stand) {
    Stored standHome = view.isHome(stand) ? stand : stand.home();
    return new Frame(execution, view, stand, standHome, caller, running, inService, false, slots);
  }

  public Execution execution() {
    return execution;
  }

  public View view() {
    return view;
  }

  public Stored place() {
    return place;
  }

  public Stored home() {
    return home;
  }

  public Budget budget() {
    return execution.budget;
  }

  public Notation notation() {
    return Notation.at(place);
  }

  public ZoneId zone() {
    return execution.request.services.zone().get();
  }

  /** Whether the stand is no home, so that a name is first tried as one of its keys. */
  boolean isBesideHome() {
    return !moved && !place.equals(home);
  }

  /** Whether a service is running, so that files written now are inert. */
  public boolean isInService() {
    return inService;
  }

  /** Whether this is a typed statement, not a rule or a page. */
  public boolean isTyped() {
    return running == null;
  }

  /** The way to write, with this frame's rights. Asking for it counts as one write. */
  public Editor editor() {
    requireFree();
    if (view.account().equals(Stored.ANYONE)) {
      // Before the lock, or a visitor could take it with a write that is bound to be refused.
      throw Fault.PRIVILEGE.of(
          "The account anyone is no owner and has no privilege to write, except through a service.");
    }
    execution.requireWriter();
    return new Editor(view, notation(), budget().limits());
  }

  public Value slot(int index) {
    return slots[index];
  }

  public void bind(int index, Value value) {
    slots[index] = value;
  }

  /** Evaluates something that is to be used, not just returned. */
  public Value value(Node node) {
    Value value = node.eval(this);
    requireFree();
    return value;
  }

  /** As {@link #value}, with the wrappers off; a failure goes on up. */
  public Value plain(Node node) {
    return Values.plain(this, value(node));
  }

  public Term term(Node node) {
    return Values.term(this, value(node));
  }

  /** The stored term that a node names, not reduced; null if it names none that is readable. */
  public @Nullable Term stored(Node node) {
    Value value = node.asStored(this);
    requireFree();
    if (value instanceof Hidden hidden && Objects.equals(hidden.passage(), Stored.ROOT)) {
      return Stored.ROOT; // Everything is within the root, and everybody knows it.
    }
    Value plain = value instanceof Canon canon ? canon.entry().term() : Values.plain(this, value);
    return plain == Special.NULL ? null : Values.asTerm(plain);
  }

  /** Evaluates a condition: only true holds, a failure is false, and nothing may be written. */
  public boolean holds(Node condition) {
    return quietly(condition) == Special.TRUE;
  }

  /** Evaluates part of a condition; a failure is given back as a {@link Failure}. */
  public Value quietly(Node node) {
    requireFree();
    Budget budget = execution.budget;
    int depth = budget.depth;
    int stack = budget.stack;
    int conditions = execution.conditions++;
    try {
      return Values.plain(this, node.eval(this));
    } catch (FrogException failure) {
      if (!failure.fault().isCatchable()) {
        throw failure;
      }
      budget.depth = depth;
      budget.stack = stack;
      return new Failure(failure);
    } finally {
      execution.conditions = conditions;
    }
  }

  /** Renders a page, to markup or a redirect; arguments that the call lacks are an error. */
  public Value render(PageCall call) {
    return PageCalls.render(forValueOf(call.maker(), call.term()), call);
  }

  /** Whether markup may be written out unescaped in this frame's page. */
  public boolean trusts(Markup markup) {
    return view.rights().trusts(markup.origin());
  }

  /** Refuses to go on after a service has written: a later failure would undo what it charged. */
  public void requireFree() {
    if (execution.obligation != null) {
      throw Obligation.breach();
    }
  }
}
