package org.froglingo.eval.select.candidate;

import java.util.List;
import org.froglingo.access.SearchScope;
import org.froglingo.eval.Frame;
import org.froglingo.eval.select.analysis.ConditionPart;
import org.froglingo.eval.select.analysis.SelectVariable;
import org.froglingo.eval.select.analysis.VariableDomain;
import org.froglingo.graph.Entry;
import org.froglingo.term.Constant;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.froglingo.term.TermSet;
import org.jspecify.annotations.Nullable;

/**
 * Offers every term in the variable's domain, by reading all that the account may read. The plan
 * uses it only when no index applies.
 */
public record FullScanGenerator(SelectVariable variable) implements CandidateGenerator {
  @Override
  public long needs() {
    return 0;
  }

  @Override
  public long estimate(Frame frame, long bound) {
    return UNUSABLE - 1;
  }

  @Override
  public boolean isOpen(long bound) {
    return true;
  }

  @Override
  public boolean generate(Frame frame, long bound, CandidateSink sink) {
    TermSet parts = new TermSet(frame.budget()::hold);
    for (ConditionPart equation : variable.equations) {
      for (Term value : equation.isReady(bound) ? equation.terms(frame) : List.<Term>of()) {
        if (VariableDomain.admitsEquated(frame, variable, value) && !isOffered(frame, value)) {
          parts.add(value);
        }
      }
    }
    offerFrom(0, parts, sink);
    sink.search(scope -> scan(frame, scope, parts, sink));
    return true;
  }

  private void scan(Frame frame, SearchScope scope, TermSet parts, CandidateSink sink) {
    int offered = parts.size();
    for (Entry entry : frame.view().indexes().all(scope)) {
      frame.budget().step();
      if (!sink.wantsMore()) {
        return;
      } else if (entry.term().hasVariable()) {
        continue;
      } else if (VariableDomain.admits(frame, variable, entry)) {
        sink.offerEntry(entry);
      }
      addPart(frame, entry.key() instanceof Term key ? key : null, parts);
      addPart(frame, entry.assigner() instanceof Constant constant ? constant : null, parts);
    }
    frame.view().indexes().keysOfRoots(scope).forEach(key -> addPart(frame, key, parts));
    offerFrom(offered, parts, sink);
  }

  private static void offerFrom(int first, TermSet parts, CandidateSink sink) {
    for (int i = first; i < parts.size() && sink.wantsMore(); i++) {
      sink.offerAdmitted(parts.get(i));
    }
  }

  private void addPart(Frame frame, @Nullable Term part, TermSet parts) {
    if (part instanceof Constant
        || (part != null && VariableDomain.admitsStoredKeys(variable) && !isOffered(frame, part))) {
      frame.budget().countBytes(parts.add(part) ? 64 : 0);
    }
  }

  private boolean isOffered(Frame frame, Term term) {
    Entry entry = term instanceof Stored stored ? frame.view().entry(stored) : null;
    return entry != null && VariableDomain.admits(frame, variable, entry);
  }

  @Override
  public String describe(long bound) {
    return "a scan of all readable terms";
  }
}
