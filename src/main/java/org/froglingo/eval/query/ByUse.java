package org.froglingo.eval.query;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.froglingo.access.Bounds;
import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * From {@code $x k}: the plus-terms in the index by minus-term at k, within any bounds on the
 * value.
 */
record ByUse(Unknown unknown, Required required, List<Constraint> constraints, long needs)
    implements Generator {
  /** Each key that k can select, the term within which it does, and the homes that have it. */
  private record Keys(Map<Term, Stored> scopes, List<Stored> homes, @Nullable Stored parent) {}

  @Override
  public long estimate(Frame frame, long bound) {
    Keys keys = keys(frame, bound);
    if (keys == null) {
      return UNFIT;
    }
    Bounds bounds = Constraint.bounds(constraints, frame, bound);
    return keys.scopes.entrySet().stream()
        .mapToLong(
            key -> frame.view().indexes().estimateUsing(key.getKey(), bounds, key.getValue()))
        .sum();
  }

  @Override
  public boolean generate(Frame frame, long bound, Offer offer) {
    Keys keys = keys(frame, bound);
    if (keys == null) {
      return false;
    }
    Bounds bounds = Constraint.bounds(constraints, frame, bound);
    TermSet seen = keys.scopes.size() > 1 ? new TermSet() : null;
    for (Map.Entry<Term, Stored> key : keys.scopes.entrySet()) {
      for (Entry entry : frame.view().indexes().using(key.getKey(), bounds, key.getValue())) {
        if (!offer.isOpen()) {
          return true;
        }
        offerFunction(keys, entry, seen, offer);
      }
    }
    for (Stored home : keys.homes) {
      offer.term(home);
      offer.aliasesOf(home);
    }
    if (keys.parent == null) {
      offer.rules();
    }
    return true;
  }

  @Override
  public boolean generateFirst(Frame frame, Lead lead, Offer offer) {
    Keys keys = keys(frame, 0);
    Bounds bounds = Constraint.bounds(constraints, frame, 0);
    if (keys == null
        || keys.scopes.size() != 1
        || !keys.homes.isEmpty()
        || (keys.parent == null && unknown.kind == Unknown.Kind.ALL)
        || !lead.follows(required, 0, bounds)) {
      return false;
    }
    Map.Entry<Term, Stored> key = keys.scopes.entrySet().iterator().next();
    Iterable<Entry> entries =
        frame
            .view()
            .indexes()
            .usingInOrder(key.getKey(), bounds, key.getValue(), lead.descending());
    if (entries != null) {
      lead.walk(
          entries, keys.parent != null, offer, entry -> offerFunction(keys, entry, null, offer));
    }
    return entries != null;
  }

  private static void offerFunction(Keys keys, Entry use, @Nullable TermSet seen, Offer offer) {
    Stored function = use.term().plus();
    if (!function.hasVariable() && (seen == null || seen.add(function))) {
      offer.term(function);
      if (keys.parent == null) {
        offer.aliasesOf(function);
      }
    }
  }

  private @Nullable Keys keys(Frame frame, long bound) {
    Frame reading = required.reading(frame);
    Stored parent = parent(frame, bound);
    Spelling spelling = required.node().argumentSpelling(0);
    // In a home, k is not a key but is read there; that can be foreseen only for a name.
    boolean takesHomes = parent == null && unknown.takesHomes();
    if (reading == null
        || (takesHomes
            && !(spelling instanceof Spelling.Word word && !word.name().equals(Name.ANYONE)))) {
      return null;
    }
    Stored scope = parent != null ? parent : Stored.ROOT;
    Map<Term, Stored> scopes = new LinkedHashMap<>();
    List<Stored> homes = new ArrayList<>();
    for (Term key :
        spelling == null ? Set.<Term>of() : frame.view().indexes().keysSpelled(spelling, scope)) {
      boolean local =
          parent == null && spelling instanceof Spelling.Word && !key.equals(Stored.ANYONE);
      scopes.put(key, local ? ((Stored) key).plus() : scope);
      if (takesHomes) {
        homes.add(((Stored) key).plus());
      }
    }
    if (required.node().key(reading, 0) instanceof Term key) {
      scopes.put(key, scope);
    }
    return new Keys(scopes, homes, parent);
  }

  /** A term that the variable must be under, whose children are neither homes nor references. */
  private @Nullable Stored parent(Frame frame, long bound) {
    for (Operand parent : unknown.parents) {
      if (parent.isReady(bound)
          && parent.stored(frame) instanceof Stored term
          && !frame.view().isHome(term)
          && frame.view().indexes().hasOnlyDirectChildren(term)) {
        return term;
      }
    }
    return null;
  }

  @Override
  public String describe(long bound) {
    return "the index of "
        + required.expr().arguments().get(0).span().text()
        + Constraint.describe(constraints, bound, "value");
  }
}
