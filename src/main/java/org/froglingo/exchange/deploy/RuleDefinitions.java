package org.froglingo.exchange.deploy;

import org.froglingo.eval.Frame;
import org.froglingo.graph.Entry;
import org.froglingo.term.Assigner;
import org.froglingo.term.Code;
import org.froglingo.term.Constant;
import org.froglingo.term.Stored;
import org.jspecify.annotations.Nullable;

/** Rules, and the constant cases of functions, such as {@code sumto 0 = 0}. */
record RuleDefinitions() implements DefinitionKind {
  @Override
  public String name() {
    return "rule";
  }

  static Definition of(Stored term) {
    return new Definition(new RuleDefinitions(), term, "");
  }

  static boolean isRule(@Nullable Entry entry) {
    return entry != null && entry.assigner() instanceof Code code && code.form() == Code.Form.RULE;
  }

  @Override
  public @Nullable String state(Frame site, Definition definition) {
    Entry entry = site.view.entry(definition.term());
    Assigner assigner = entry == null ? null : entry.assigner();
    if (assigner instanceof Constant constant) {
      site.budget().reserveToQuote(constant);
      return site.notation().exact().print(constant);
    }
    return assigner instanceof Code code ? code.source() : null;
  }

  @Override
  public String describe(Frame site, Definition definition) {
    return "the rule " + site.notation().print(definition.term());
  }

  /** Also removes the terms that only led to the rule, so that a call of it becomes an error. */
  @Override
  public void remove(Frame site, Definition definition) {
    Stored term = definition.term();
    do {
      site.editor().delete(term);
      term = term.plus();
    } while (!site.view.isHome(term)
        && site.view.children(term).isEmpty()
        && !isNeeded(site, term));
  }

  /** Deleting a key would delete the data under it, and deleting a row would void references. */
  private static boolean isNeeded(Frame site, Stored term) {
    return site.view.isUsedAsKey(term) || (!term.isIdentifier() && site.view.isReferredTo(term));
  }
}
