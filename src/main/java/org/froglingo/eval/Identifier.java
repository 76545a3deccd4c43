package org.froglingo.eval;

import org.froglingo.graph.Edit;
import org.froglingo.graph.Entry;
import org.froglingo.graph.Spelling;
import org.froglingo.term.Name;
import org.froglingo.term.Stored;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** A name, read in the frame's home; or a built-in, where no definition hid that when compiling. */
final class Identifier extends Node {
  private final Spelling.Word word;
  private final @Nullable Node builtin;
  private final Use use;

  /** The bare identifier that this last meant, and in which graph. Threads share it unguarded. */
  private @Nullable Found found;

  private record Found(Edit stamp, Stored term) {}

  /** Where the name stands. */
  enum Use {
    ALONE,
    HEAD,
    ARGUMENT
  }

  Identifier(Name name, @Nullable Node builtin, Use use) {
    this.word = new Spelling.Word(name);
    this.builtin = builtin;
    this.use = use;
  }

  @Override
  public Value eval(Frame frame) {
    Found last = found;
    if (last != null
        && last.stamp == frame.view.stamp()
        && last.term.plus().id() == frame.home.id()
        && !frame.isBesideHome()
        && frame.view.rights().owns(last.term)) {
      return last.term;
    }
    Entry entry = lookUp(frame);
    Edit stamp = frame.view.stamp();
    if (entry != null
        && entry.assigner() == null
        && builtin == null
        && stamp != null
        && entry.term().isIdentifier()) {
      found = new Found(stamp, entry.term());
    }
    return entry == null ? missing(frame) : Reduction.enter(frame, entry);
  }

  @Override
  public Value asStored(Frame frame) {
    Entry entry = lookUp(frame);
    return entry == null ? missing(frame) : Reduction.stored(frame, entry);
  }

  private @Nullable Entry lookUp(Frame frame) {
    if (frame.isBesideHome() && use != Use.ARGUMENT) {
      Entry key = frame.view.spelled(frame.place, word);
      if (key != null) {
        return key;
      }
    }
    if (builtin == null) {
      return frame.view.identifier(frame.home, word.name());
    }
    // A function that is not called here gives way even to a mere key, as in "customer 1 name".
    boolean called = use == Use.HEAD || !Builtins.isFunction(builtin);
    if (called && !frame.moved) {
      return null;
    }
    Entry entry = frame.view.identifier(frame.home, word.name());
    return entry != null && (!called || Builtins.isDefinition(frame.view, entry)) ? entry : null;
  }

  boolean isBuiltin(String name) {
    return builtin != null && word.name().text().equals(name);
  }

  private Value missing(Frame frame) {
    return builtin != null ? builtin.eval(frame) : Hidden.missingIn(frame.view, frame.home);
  }

  @Override
  public Spelling spelling() {
    return word;
  }
}
