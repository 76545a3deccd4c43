package org.froglingo.eval.query;

import java.util.List;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Constant;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/** The last resort: everything that the variable can take. */
record ByScan(Unknown unknown) implements Generator {
  @Override
  public long needs() {
    return 0;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    return UNFIT - 1;
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    TermSet parts = new TermSet();
    for (Entry entry : frame.view().subtree(Stored.ROOT)) {
      frame.budget().step();
      if (!offer.isOpen()) {
        return true;
      } else if (entry.term().hasVariable()) {
        continue;
      } else if (Domain.admits(frame, unknown, entry)) {
        offer.entry(entry);
      }
      addPart(frame, entry.key() instanceof Term key ? key : null, parts);
      addPart(frame, entry.assigner() instanceof Constant constant ? constant : null, parts);
    }
    frame.view().indexes().keysAbove().forEach(key -> addPart(frame, key, parts));
    for (Operand equation : unknown.equations) {
      for (Term value : equation.isReady(bound) ? equation.terms(frame) : List.<Term>of()) {
        if (Domain.admitsEquated(frame, unknown, value) && !isOffered(frame, value)) {
          parts.add(value);
        }
      }
    }
    for (int i = 0; i < parts.size() && offer.isOpen(); i++) {
      offer.admitted(parts.get(i));
    }
    return true;
  }

  private void addPart(Frame frame, @Nullable Term part, TermSet parts) {
    if (part instanceof Constant
        || (part != null && Domain.takesKeys(unknown) && !isOffered(frame, part))) {
      frame.budget().build(parts.add(part) ? 64 : 0);
    }
  }

  private boolean isOffered(Frame frame, Term term) {
    Entry entry = term instanceof Stored stored ? frame.view().entry(stored) : null;
    return entry != null && Domain.admits(frame, unknown, entry);
  }

  @Override
  public String describe(long bound) {
    return "a scan of all readable terms";
  }
}
