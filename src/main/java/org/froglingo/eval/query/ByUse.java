package org.froglingo.eval.query;

import java.util.List;
import org.froglingo.access.Bounds;
import org.froglingo.access.Column;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/**
 * From {@code $x k}: the plus-terms in the index by minus-term at k, within any bounds on the
 * value.
 */
record ByUse(Unknown unknown, Required required, List<Constraint> constraints, long needs)
    implements Generator {
  @Override
  public long estimate(Frame frame, long bound) {
    Narrowing narrowing = Narrowing.of(constraints, frame, bound);
    Keys keys = Keys.of(frame, unknown, required, bound, narrowing);
    if (keys == null) {
      return UNFIT;
    }
    Bounds bounds = narrowing.bounds();
    long size = 0;
    for (int i = 0; i < keys.keys().size(); i++) {
      size +=
          frame.view().indexes().estimateUsing(keys.keys().get(i), bounds, keys.scopes().get(i));
    }
    return size;
  }

  @Override
  public boolean implies(Expr clause, long bound) {
    Constraint parent = Parent.clause(unknown, bound);
    return Constraint.includes(constraints, clause, bound)
        || (parent != null && parent.clause() == clause);
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Narrowing narrowing = Narrowing.of(constraints, frame, bound);
    Keys keys = Keys.of(frame, unknown, required, bound, narrowing);
    if (keys == null) {
      return false;
    }
    TermSet seen = keys.keys().size() > 1 ? new TermSet() : null;
    for (int i = 0; i < keys.keys().size(); i++) {
      for (Entry use :
          frame
              .view()
              .indexes()
              .using(keys.keys().get(i), narrowing.bounds(), keys.scopes().get(i))) {
        if (!offer.isOpen()) {
          return true;
        } else if (seen == null || seen.add(use.term().plus())) {
          offerFunction(frame, keys, narrowing, use, offer);
        }
      }
    }
    for (Stored home : keys.homes()) {
      offer.term(home);
      offer.aliasesOf(home);
    }
    if (keys.table() == null) {
      offer.rules();
    }
    return true;
  }

  @Override
  public @Nullable Join join(Frame frame, long bound) {
    Operand value = Constraint.onlyEquation(constraints, bound);
    Keys keys =
        value != null && Keys.areFixed(required, Parent.clause(unknown, bound))
            ? Keys.in(frame, frame, unknown, required, bound)
            : null;
    Column column = keys == null ? null : keys.column(frame);
    return value == null || column == null ? null : new Join(frame.home(), column, value, false);
  }

  @Override
  public boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    Narrowing narrowing = Narrowing.of(constraints, frame, 0);
    Keys keys = Keys.of(frame, unknown, required, 0, narrowing);
    if (keys == null
        || !keys.single()
        || !keys.homes().isEmpty()
        || (keys.table() == null && unknown.kind == Unknown.Kind.ALL)
        || !lead.follows(required, 0, narrowing.bounds())) {
      return false;
    }
    Iterable<Entry> uses =
        frame
            .view()
            .indexes()
            .usingInOrder(
                keys.keys().get(0), narrowing.bounds(), keys.scopes().get(0), lead.descending());
    if (uses != null) {
      lead.walk(
          uses,
          keys.table() != null,
          offer,
          use -> offerFunction(frame, keys, narrowing, use, offer));
    }
    return uses != null;
  }

  private void offerFunction(Frame frame, Keys keys, Narrowing narrowing, Entry use, Offer offer) {
    Stored function = use.term().plus();
    Stored table = keys.table();
    if (function.hasVariable() || (table != null && !function.plus().equals(table))) {
      return;
    }
    boolean sure =
        keys.single()
            && (table != null || (unknown.parents.isEmpty() && frame.view().reads(function)))
            && narrowing.proves(frame, use);
    if (sure) {
      offer.sure(function);
    } else {
      offer.term(function);
    }
    if (table == null) {
      offer.aliasesOf(function);
    }
  }

  @Override
  public String describe(long bound) {
    return "the index of "
        + required.expr().arguments().get(0).span().text()
        + Constraint.describe(constraints, bound, "value");
  }
}
