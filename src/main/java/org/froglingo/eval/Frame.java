package org.froglingo.eval;

import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import org.froglingo.access.TermEditor;
import org.froglingo.access.View;
import org.froglingo.eval.value.Canon;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.Markup;
import org.froglingo.eval.value.PageCall;
import org.froglingo.site.LoginOnlyAccounts;
import org.froglingo.site.SiteOption;
import org.froglingo.site.SiteOptions;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Notation;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * The context in which a node runs: whose rights it has, where its names are read, who called it,
 * and the values of its variables. Each call of a rule or a page gets a new frame.
 */
public final class Frame {
  private static final Value[] NO_SLOTS = {};

  public final Execution execution;
  public final View view;

  /** What {@code .} means: the stand, or where the code was written. */
  public final Stored place;

  /**
   * Where identifiers are read. In {@code shop price 1}, where shop is a home, it is shop for the
   * terms after that word.
   */
  public final Stored home;

  /** What {@code signature} means. */
  public final Stored caller;

  /** The rule or page being run; null in a typed statement. */
  final @Nullable Stored running;

  /** Whether this frame, or any frame that led to it, runs a service. */
  public final boolean inService;

  /** Whether names are read in a home that the application itself named; see {@link #home}. */
  final boolean rightOfHome;

  final Value[] slots;

  private Frame(
      Execution execution,
      View view,
      Stored place,
      Stored home,
      Stored caller,
      @Nullable Stored running,
      boolean inService,
      boolean rightOfHome,
      Value[] slots) {
    this.execution = execution;
    this.view = view;
    this.place = place;
    this.home = home;
    this.caller = caller;
    this.running = running;
    this.inService = inService;
    this.rightOfHome = rightOfHome;
    this.slots = slots;
  }

  static Frame typed(Execution execution, View view, Stored stand) {
    Stored home = view.isHome(stand) ? stand : stand.home();
    return new Frame(execution, view, stand, home, view.account(), null, false, false, NO_SLOTS);
  }

  /** The frame of stored code that this one calls. */
  Frame call(Stored term, View author, Stored codePlace, boolean isService, Value[] values) {
    return new Frame(
        execution,
        author,
        codePlace,
        codePlace,
        isService ? view.account() : caller,
        term,
        inService || isService,
        false,
        values);
  }

  /** This frame, reading identifiers in another home. */
  public Frame readingIn(Stored otherHome) {
    return new Frame(execution, view, place, otherHome, caller, running, inService, true, slots);
  }

  /**
   * The frame in which to run a deferred call: a canon, a page or a partial call that {@code
   * maker}'s code made and this frame now uses. If the maker is another account, and does not
   * administer the term, the call runs as anyone. Otherwise a stranger's function could return
   * {@code canon (bank pay)}, and whoever used that result would call the bank under their own
   * signature.
   */
  public Frame forDeferredCall(Stored maker, Stored term) {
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
            rightOfHome,
            slots);
  }

  Frame withSlots(int count) {
    return count == 0
        ? this
        : new Frame(
            execution,
            view,
            place,
            home,
            caller,
            running,
            inService,
            rightOfHome,
            new Value[count]);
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

  /** The options of the site in which this code was written, or in which the statement stands. */
  public SiteOptions options() {
    return SiteOptions.at(view, place);
  }

  /** The site's zone, or else the database's. */
  public ZoneId zone() {
    return options().get(SiteOption.ZONE).orElseGet(execution.context.services.zone());
  }

  public Locale locale() {
    return options().get(SiteOption.LOCALE).orElse(Locale.US);
  }

  /** Whether the stand is no home, so that a name is first tried as one of its keys. */
  public boolean standsOutsideHome() {
    return !rightOfHome && !place.equals(home);
  }

  /**
   * Whether a service is running. A file that is written then is not served as the site's own
   * content.
   */
  public boolean isInService() {
    return inService;
  }

  /** Whether this is a typed statement, not a rule or a page. */
  public boolean isTyped() {
    return running == null;
  }

  /**
   * An editor with this frame's rights. Asking for one counts as a write, and restarts the
   * statement if it lacks the write lock.
   */
  public TermEditor editor() {
    requireNoServiceWrite();
    if (view.account().equals(Stored.ANYONE)) {
      // Refused before the lock is taken, so that visitors cannot hold up real writers.
      throw Fault.PRIVILEGE.of(
          "The account anyone is no owner and has no privilege to write, except through a service.");
    } else if (LoginOnlyAccounts.contains(view, view.account())) {
      throw Fault.PRIVILEGE.of(
          "The account "
              + view.account()
              + " is only a login of a strict site, and has no privilege to write.");
    }
    execution.requireWriter();
    return new TermEditor(view, notation(), budget().limits(), compiler()::isNewFunction);
  }

  public Value slot(int index) {
    return slots[index];
  }

  public void bind(int index, Value value) {
    slots[index] = value;
  }

  /**
   * Evaluates a node whose result will be used further. That is refused if a service wrote; see
   * {@link ServiceWrite}.
   */
  public Value value(Node node) {
    Value value = node.eval(this);
    requireNoServiceWrite();
    return value;
  }

  /** As {@link #value}, followed by {@link Values#plain}. */
  public Value plain(Node node) {
    return Values.plain(this, value(node));
  }

  /** As {@link #value}, followed by {@link Values#compared}. */
  public Value compared(Node node) {
    return Values.compared(this, value(node));
  }

  public Term term(Node node) {
    return Values.term(this, value(node));
  }

  /**
   * The stored term that a node names, not reduced; null if it names none that is readable. It may
   * be untrusted, so it is for comparing only.
   */
  public @Nullable Term stored(Node node) {
    Value value = node.asStored(this);
    requireNoServiceWrite();
    if (value instanceof HiddenNull hiddenNull
        && Objects.equals(hiddenNull.passage(), Stored.ROOT)) {
      return Stored.ROOT; // Everything is within the root, and everybody knows it.
    }
    Value plain =
        value instanceof Canon canon ? canon.entry().term() : Values.compared(this, value);
    return plain == Special.NULL ? null : Values.asTerm(plain);
  }

  /** Evaluates a condition: only true holds, a failure is false, and nothing may be written. */
  public boolean holds(Node condition) {
    return evalInCondition(condition) == Special.TRUE;
  }

  /**
   * Evaluates part of a condition, for comparing only. A failure is returned as an {@link
   * ErrorValue}.
   */
  public Value evalInCondition(Node node) {
    requireNoServiceWrite();
    Budget budget = execution.budget;
    long mark = budget.stackMark();
    execution.calls.enterCondition();
    try {
      return Values.compared(this, node.eval(this));
    } catch (FrogException failure) {
      if (!failure.fault().isCatchable()) {
        throw failure;
      }
      budget.unwindTo(mark);
      // A failing operand is evaluated again at each use, and its message can quote long source.
      budget.stepForSize(failure.reason().length());
      return FailureMessages.caught(this, failure);
    } finally {
      execution.calls.leaveCondition();
    }
  }

  /**
   * Renders a page, to markup or a redirect; arguments that the call lacks are an error. A caller's
   * page cannot write inside a service. Otherwise it could call that service again, between the
   * service's check and its write.
   */
  public Value render(PageCall call) {
    Frame rendering = forDeferredCall(call.maker(), call.term());
    if (!(inService && call.isFromCaller())) {
      return PageCalls.render(rendering, call);
    }
    execution.calls.enterCondition();
    try {
      return PageCalls.render(rendering, call);
    } finally {
      execution.calls.leaveCondition();
    }
  }

  /** Whether markup may be written out unescaped in this frame's page. */
  public boolean trusts(Markup markup) {
    return view.rights().trusts(markup.origin());
  }

  /** Fails if a service has written; see {@link ServiceWrite}. */
  public void requireNoServiceWrite() {
    if (execution.calls.hasServiceWrite()) {
      throw ServiceWrite.refusal();
    }
  }

  public CodeCompiler compiler() {
    return execution.context.services.compiler();
  }
}
