package org.froglingo.exchange.print;

import java.io.IOException;
import org.froglingo.access.View;
import org.froglingo.eval.Frame;
import org.froglingo.eval.Values;
import org.froglingo.eval.value.PrintedText;
import org.froglingo.graph.Entry;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Fault;
import org.froglingo.term.Notation;
import org.froglingo.term.Reference;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Writes the lines of {@code print} and {@code ls}, one for each term. The source of a rule is
 * shown only to an account that administers it.
 */
public final class TermListing {
  private final Frame frame;
  private final View view;
  private final Notation notation;

  private TermListing(Frame frame, boolean quoted) {
    this.frame = frame;
    this.view = frame.view();
    this.notation =
        (quoted ? frame.notation() : frame.notation().unquoted()).withRanges(this::range);
  }

  static void writeAssignments(Frame frame, Stored scope, boolean quoted, Appendable out)
      throws IOException {
    TermListing listing = new TermListing(frame, quoted);
    for (Entry entry : frame.view().subtree(scope)) {
      frame.budget().step();
      if (entry.assigner() != null) {
        String assigner = listing.assigner(entry.term(), entry.assigner());
        out.append(listing.notation.print(entry.term()))
            .append(assigner == null ? ";\n" : " = " + assigner + ";\n");
      }
    }
  }

  /** The result of {@code ls}. */
  public static Value ls(Frame frame, Value target) {
    Stored term = PrintJob.termOf(target);
    if (term == null) {
      throw Fault.FAILED.of("ls lists a stored term, not " + Values.brief(target) + ".");
    }
    return PrintedText.plain(BudgetedText.collect(frame, out -> writeAssignees(frame, term, out)));
  }

  /** Lists the terms that have an assigner, and the bare ones that nothing uses. */
  private static void writeAssignees(Frame frame, Stored scope, Appendable out) throws IOException {
    TermListing listing = new TermListing(frame, true);
    for (Entry entry : frame.view().subtree(scope)) {
      frame.budget().step();
      if (entry.assigner() != null || listing.isUnused(entry.term())) {
        out.append(listing.notation.print(entry.term())).append(";\n");
      }
    }
  }

  private boolean isUnused(Stored term) {
    return !term.equals(Stored.ANYONE)
        && !term.equals(frame.place())
        && view.children(term).isEmpty()
        && !view.indexes().withKey(term, Stored.ROOT).iterator().hasNext()
        && !view.indexes().withValue(term).iterator().hasNext();
  }

  /** Null if the account may not see it. */
  private @Nullable String assigner(Stored term, Assigner assigner) {
    if (assigner instanceof Constant constant) {
      frame.budget().reserveToQuote(constant);
      return notation.print(constant);
    } else if (assigner instanceof Reference reference) {
      Stored target = reference.target();
      if (view.isNormal(target) || view.entry(target) != null) {
        return notation.print(target);
      }
      return !view.rights().seesSource(term)
          ? null
          : frame.execution().view(reference.author()).entry(target) == null
              ? "null"
              : notation.print(target);
    } else if (!view.rights().seesSource(term)) {
      return null;
    }
    Code code = (Code) assigner;
    return code.isPage() ? "<page, " + code.source().length() + " characters>" : source(code);
  }

  private String range(Stored variableCase) {
    Entry entry = view.entry(variableCase);
    return entry == null || entry.range() == null || !view.rights().seesSource(variableCase)
        ? ""
        : ":[" + source(entry.range()) + "]";
  }

  private String source(Code code) {
    return code.place().equals(frame.home()) || !view.isHome(code.place())
        ? code.source()
        : RuleRelocation.sourceAtStand(frame, code);
  }
}
