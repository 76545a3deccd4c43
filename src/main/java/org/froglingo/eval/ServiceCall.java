package org.froglingo.eval;

import org.froglingo.data.Compound;
import org.froglingo.eval.attempt.RememberedCalls;
import org.froglingo.eval.value.CallerTerm;
import org.froglingo.eval.value.ErrorValue;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.eval.value.PageCall;
import org.froglingo.eval.value.Rows;
import org.froglingo.eval.value.UntrustedValue;
import org.froglingo.graph.Entry;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.froglingo.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One call to code by another author. If the caller lacks that author's rights, the code is a
 * service, and neither side trusts the other. This class has {@link ServiceArguments} judge the
 * arguments, hides the details of a failure, and records a {@link ServiceWrite}. {@link
 * Frame#forDeferredCall} guards what a service returns.
 */
final class ServiceCall {
  private final Frame frame;
  private final Execution execution;
  private final Stored term;
  private final Stored caller;
  private final Stored author;
  private final boolean isService;

  /**
   * Whether the caller passed on a value that it had itself received untrusted. The service's
   * result must then stay untrusted.
   */
  private boolean passesUntrusted;

  /** The last argument that is a failure. */
  private @Nullable FrogException failedArgument;

  ServiceCall(Frame frame, Stored term, Stored author) {
    this.frame = frame;
    this.execution = frame.execution;
    this.term = term;
    this.caller = frame.view.account();
    this.author = author;
    this.isService = isService(frame, author);
  }

  /** Whether code by this author is a service to the frame's account. */
  static boolean isService(Frame frame, Stored author) {
    return !frame.view.rights().hasAllRightsOf(author);
  }

  Value run(Stored place, CompiledCode compiledCode, Value[] slots, int arguments) {
    ServiceArguments judge = new ServiceArguments(frame, author);
    for (int i = 0; i < arguments; i++) {
      Value given = slots[i];
      passesUntrusted |= given instanceof UntrustedValue;
      failedArgument = given instanceof ErrorValue error ? error.cause() : failedArgument;
      slots[i] = isService ? judge.judged(given) : judge.forManagedAccount(given);
      if (isService
          && slots[i] instanceof Compound
          && !compiledCode.isRange()
          && isRuleThatExpectsTerms()) {
        slots[i] = new UntrustedValue(slots[i]);
      }
      if (isService
          && slots[i] instanceof UntrustedValue untrusted
          && hasRange(arguments - 1 - i)) {
        boolean underTest = compiledCode.isRange() && i == arguments - 1;
        slots[i] = underTest ? untrusted.forRange() : untrusted.value();
      }
    }
    ServiceWrite earlierWrite = execution.calls.serviceWrite();
    if (earlierWrite != null && !earlierWrite.author().equals(author)) {
      throw ServiceWrite.refusal();
    }
    execution.calls.setServiceWrite(null);
    FrogException outerFailure = execution.calls.caughtFailure();
    execution.calls.setCaughtFailure(failedArgument);
    RememberedCalls outerCalls = execution.calls.remembered;
    execution.calls.remembered = null;
    long writes = execution.writes();
    try {
      Value value =
          compiledCode
              .body()
              .eval(frame.call(term, execution.view(author), place, isService, slots));
      recordWrite(earlierWrite, execution.writes() != writes);
      return isService ? returned(value) : value;
    } catch (FrogException failure) {
      execution.calls.setServiceWrite(earlierWrite);
      throw isService ? masked(failure) : failure;
    } finally {
      execution.calls.setCaughtFailure(outerFailure);
      execution.calls.remembered = outerCalls;
    }
  }

  /** {@link PageCalls} asks this for a page, since it knows who supplied the arguments. */
  private boolean isRuleThatExpectsTerms() {
    Entry entry = execution.view(Stored.ROOT).entry(term);
    return entry != null
        && entry.assigner() instanceof Code code
        && !code.isPage()
        && ServiceArguments.expectsTerms(frame, code);
  }

  private void recordWrite(@Nullable ServiceWrite earlierWrite, boolean wrote) {
    ServiceWrite inner = execution.calls.serviceWrite();
    if (inner != null && isService(frame, inner.author())) {
      return; // A third account's service wrote, and its restriction binds this caller too.
    }
    execution.calls.setServiceWrite(
        isService && wrote && !frame.view.rights().isNamedGranteeOf(term)
            ? new ServiceWrite(author, frame.view.owner(term))
            : earlierWrite);
  }

  /**
   * Whether a variable of the called term has a range. {@code after} is how many variables follow
   * it.
   */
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

  private Value returned(Value value) {
    if (value instanceof ErrorValue errorValue) {
      throw errorValue.cause();
    } else if (value instanceof HiddenNull) {
      return Special.NULL;
    }
    Value result = UntrustedValue.open(value);
    if (value instanceof UntrustedValue || value instanceof CallerTerm) {
      result = result instanceof CallerTerm supplied ? supplied.term() : result;
      // It does not become trustworthy by going through somebody else's function.
      return passesUntrusted ? UntrustedValue.of(result) : result;
    }
    noteReturned(result);
    return result;
  }

  /** The caller may pass the author's terms that it got here back to the author's services. */
  private void noteReturned(Value value) {
    if (value instanceof Rows rows) {
      frame.budget().stepMany(rows.rows().size());
      rows.rows().forEach(row -> row.forEach(this::noteReturned));
    } else if (value instanceof Compound compound && !compound.isPlainData()) {
      frame.budget().stepMany(compound.parts().size());
      compound.parts().forEach(this::noteReturned);
    } else if (value instanceof PageCall page && page.maker().equals(author)) {
      // The caller renders the page, and so passes it the arguments that the author chose.
      frame.budget().stepMany(page.arguments().size());
      page.arguments().forEach(this::noteReturned);
    } else if (value instanceof Stored returned && author.within(frame.view.owner(returned))) {
      execution.calls.noteReturnedByOwner(returned);
    }
  }

  /**
   * The failure as the caller sees it. A message may quote the author's data, so it is logged and
   * replaced, unless it came from {@code fail}, a login or a limit.
   */
  private FrogException masked(FrogException failure) {
    Fault fault = failure.fault();
    if (fault == Fault.AUTHORED) {
      return failure;
    } else if (fault == Fault.LOGIN || !fault.isCatchable()) {
      return fault.of(failure.reason()).from(null, failure.wording());
    }
    execution.context.log(new Services.ServiceFailure(term, caller, failure));
    return Fault.FAILED.of("The service failed.");
  }
}
