package org.froglingo.eval;

import org.froglingo.access.View;
import org.froglingo.eval.value.HiddenNull;
import org.froglingo.graph.Entry;
import org.froglingo.graph.GraphVersion;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Binary;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * A name. It is looked up in the frame's home each time it is evaluated. If it was a built-in's
 * name when it was compiled, {@code builtin} holds that meaning.
 */
public final class IdentifierNode extends Node {
  private final Spelling.OfName ofName;
  private final @Nullable Node builtin;
  private final Use use;

  /**
   * The last result, if it was an identifier with no assigner. Threads share it without a lock;
   * that is safe because the record is immutable and is checked before use.
   */
  private @Nullable CachedLookup cachedLookup;

  private record CachedLookup(GraphVersion version, Stored term) {}

  /** The name's position in an application. */
  public enum Use {
    ALONE,
    HEAD,
    /** A head whose first argument is no name, and so cannot be a term in an account. */
    CALL,
    ARGUMENT
  }

  public IdentifierNode(Name name, @Nullable Node builtin, Use use) {
    this.ofName = new Spelling.OfName(name);
    this.builtin = builtin;
    this.use = use;
  }

  @Override
  public Value eval(Frame frame) {
    CachedLookup last = cachedLookup;
    if (last != null
        && last.version == frame.view.graphVersion()
        && last.term.plus().id() == frame.home.id()
        && !frame.standsOutsideHome()
        && frame.view.rights().owns(last.term)) {
      return last.term;
    }
    Entry entry = lookUp(frame);
    GraphVersion version = frame.view.graphVersion();
    if (entry != null
        && entry.assigner() == null
        && builtin == null
        && version != null
        && entry.term().isIdentifier()) {
      cachedLookup = new CachedLookup(version, entry.term());
    }
    return entry == null ? missing(frame) : Reduction.valueOf(frame, entry);
  }

  @Override
  public Value asStored(Frame frame) {
    Entry entry = lookUp(frame);
    return entry == null ? missing(frame) : Reduction.asStored(frame, entry);
  }

  private @Nullable Entry lookUp(Frame frame) {
    if (frame.standsOutsideHome() && use != Use.ARGUMENT) {
      Entry key = frame.view.childSpelled(frame.place, ofName);
      if (key != null) {
        return key;
      }
    }
    if (builtin == null) {
      return frame.view.identifier(frame.home, ofName.name());
    }
    if (frame.rightOfHome && isNewWord(frame)) {
      return frame.view.identifier(frame.home, ofName.name());
    }
    // Where a built-in function is not called, any identifier hides it: "customer 1 name".
    boolean called = use == Use.HEAD || use == Use.CALL || isBuiltinValue();
    if (called && !frame.rightOfHome) {
      return null;
    }
    Entry entry = frame.view.identifier(frame.home, ofName.name());
    // In "people (name $x)", a visitor must not replace the built-in by signing up as "name".
    if (use == Use.CALL
        && entry != null
        && (frame.view.isAccount(entry.term()) || entry.assigner() instanceof Binary)) {
      return null;
    }
    return entry != null && (!called || isDefinition(frame.view, entry)) ? entry : null;
  }

  boolean isBuiltin(String name) {
    return builtin != null && ofName.name().text().equals(name);
  }

  private Value missing(Frame frame) {
    return builtin != null && !(frame.rightOfHome && isNewWord(frame))
        ? builtin.eval(frame)
        : HiddenNull.missingIn(frame.view, frame.home);
  }

  /** Right of a home, as in {@code shop items}, a new word is always one of that home's names. */
  private boolean isNewWord(Frame frame) {
    return frame.compiler().newWord(ofName.name().text()) != null;
  }

  @Override
  public Spelling spelling() {
    return ofName;
  }

  /** Whether the name means a built-in that takes no arguments, such as {@code timestamp}. */
  public boolean isBuiltinValue() {
    return builtin != null
        && !(builtin instanceof ConstantNode constant && constant.value instanceof BuiltinCall);
  }

  /**
   * Whether an identifier hides a built-in of its name. One that is only used as a key does not.
   */
  public static boolean isDefinition(View view, Entry identifier) {
    return identifier.assigner() != null
        || identifier.isHome()
        || !view.children(identifier.term()).isEmpty()
        || !view.reads(identifier.term());
  }
}
