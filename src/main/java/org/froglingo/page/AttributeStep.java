package org.froglingo.page;

import java.util.Locale;
import java.util.Set;
import org.froglingo.eval.Compiler;
import org.froglingo.eval.Markup;
import org.froglingo.eval.Node;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Fault;
import org.froglingo.term.Special;
import org.froglingo.term.Value;
import org.jspecify.annotations.Nullable;

/** Writes a {@code frog:} attribute, whose whole value is one term's text. */
final class AttributeStep implements Step {
  /** With these, as with {@code aria-} and {@code data-}, being there is not the same as true. */
  private static final Set<String> SPELL_TRUE =
      Elements.names("value content contenteditable draggable spellcheck");

  private final String start;
  private final Node node;
  private final Embedded language;
  private final boolean spellsTrue;
  private final boolean bare;

  AttributeStep(Piece.Attribute attribute, Context tag, Compiler compiler) {
    String name = attribute.name().toLowerCase(Locale.ROOT);
    String element = tag.element().substring(tag.element().indexOf(':') + 1);
    Embedded inner = Embedded.of(element, name, tag.dialect());
    this.start = attribute.space() + attribute.name();
    this.node = compiler.compile(attribute.expr());
    this.language = name.equals("style") && inner instanceof Css ? Css.DECLARATIONS : inner;
    this.spellsTrue =
        tag.dialect() != Dialect.HTML
            || SPELL_TRUE.contains(name)
            || name.startsWith("aria-")
            || name.startsWith("data-");
    this.bare = attribute.expr() instanceof Expr.Var;
    String refusal = refusal();
    if (refusal != null && !Translation.calls(compiler, attribute.expr(), "raw")) {
      throw attribute.expr().span().error(refusal);
    }
  }

  private @Nullable String refusal() {
    String where =
        language instanceof JavaScript
            ? "as the code of an event handler; write the handler, with a <frog> block inside it"
            : language.refusal();
    return where == null ? null : Context.unsafe(where);
  }

  @Override
  public void run(Rendering out) {
    Value given = out.evaluate(node);
    Value value = out.resolved(bare ? Rendering.orMessage(given) : given);
    if (value == Special.TRUE && !spellsTrue) {
      out.attribute(start);
    } else if (value != Special.NULL && value != Special.FALSE && value != Special.VOID) {
      out.attribute(start + "=\"" + Escaping.of(text(out, value)) + '"');
    }
  }

  private String text(Rendering out, Value value) {
    if (value instanceof Markup markup
        && out.frame.trusts(markup)
        && (markup.kind() == Markup.Kind.FRAGMENT || language == Prose.DOCUMENT)) {
      return markup.text();
    }
    String refusal = refusal();
    if (refusal != null) {
      throw Fault.FAILED.of(refusal);
    }
    return language.escape(out.plainText(value), true);
  }
}
