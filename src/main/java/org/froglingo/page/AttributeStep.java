package org.froglingo.page;

import java.util.Set;
import org.froglingo.eval.Node;
import org.froglingo.eval.source.NodeCompiler;
import org.froglingo.eval.value.Markup;
import org.froglingo.page.escape.CssContext;
import org.froglingo.page.escape.HtmlContext;
import org.froglingo.page.escape.HtmlSyntax;
import org.froglingo.page.escape.InnerContext;
import org.froglingo.page.escape.MarkupDialect;
import org.froglingo.page.escape.MarkupEscaper;
import org.froglingo.page.escape.ScriptContext;
import org.froglingo.page.escape.TextContext;
import org.froglingo.syntax.Expr;
import org.froglingo.term.Fault;
import org.froglingo.term.Numeric;
import org.froglingo.term.Special;
import org.froglingo.term.Value;
import org.froglingo.term.cost.LetterCase;
import org.jspecify.annotations.Nullable;

/**
 * Renders an attribute such as {@code frog:href=(term)}, whose whole value comes from one term.
 * Null, false and void leave the attribute out.
 */
final class AttributeStep implements RenderStep {
  /**
   * True normally gives a bare attribute, as in {@code checked}. These attributes, like {@code
   * aria-} and {@code data-} ones, need the text "true" instead.
   */
  private static final Set<String> NEEDS_TRUE_AS_TEXT =
      HtmlSyntax.names("value content contenteditable draggable spellcheck");

  private final String start;
  private final Node node;
  private final InnerContext language;
  private final boolean writesTrueAsText;
  private final boolean isVariable;

  /** Such an attribute takes a number or an object, so it is refused only when it gets a string. */
  private final boolean isLibraryCode;

  AttributeStep(PagePart.Attribute attribute, HtmlContext tag, NodeCompiler compiler) {
    String name = LetterCase.lower(attribute.name());
    String element = tag.element().substring(tag.element().indexOf(':') + 1);
    InnerContext inner = InnerContext.of(element, name, tag.dialect());
    this.start = attribute.space() + attribute.name();
    this.node = compiler.compile(attribute.expr());
    this.language =
        name.equals("style") && inner instanceof CssContext ? CssContext.DECLARATIONS : inner;
    this.writesTrueAsText =
        tag.dialect() != MarkupDialect.HTML
            || NEEDS_TRUE_AS_TEXT.contains(name)
            || name.startsWith("aria-")
            || name.startsWith("data-");
    this.isVariable = attribute.expr() instanceof Expr.Var;
    this.isLibraryCode = inner instanceof ScriptContext && !name.startsWith("on");
    String refusal = refusal();
    if (refusal != null
        && !isLibraryCode
        && !StepCompiler.calls(compiler, attribute.expr(), "raw")) {
      throw attribute.expr().span().error(refusal);
    }
  }

  private @Nullable String refusal() {
    String where =
        isLibraryCode
            ? "as the code of "
                + start.strip()
                + "; write "
                + start.strip()
                + "=\"<frog>...</frog>\""
            : language instanceof ScriptContext
                ? "as the code of an event handler; write the handler, with a <frog> block inside it"
                : language.refusal();
    return where == null ? null : HtmlContext.unsafeMessage(where);
  }

  @Override
  public void run(PageOutput out) {
    Value given = out.evaluate(node);
    Value value = out.resolve(isVariable ? out.messageIfError(given) : given);
    if (value == Special.TRUE && !writesTrueAsText) {
      out.writeAttribute(start);
    } else if (value != Special.NULL && value != Special.FALSE && value != Special.VOID) {
      String text = EscapeCost.escaped(out.frame.budget(), text(out, value), MarkupEscaper::escape);
      out.writeAttribute(start + "=\"" + text + '"');
    }
  }

  private String text(PageOutput out, Value value) {
    if (value instanceof Markup markup
        && out.frame.trusts(markup)
        && (markup.kind() == Markup.Kind.FRAGMENT || language == TextContext.DOCUMENT)) {
      return markup.text();
    }
    String json = isLibraryCode ? out.json(value) : null;
    if (json != null) {
      return json;
    } else if (isLibraryCode && (value instanceof Numeric || value == Special.TRUE)) {
      return out.plainText(value);
    }
    String refusal = refusal();
    if (refusal != null) {
      throw Fault.FAILED.of(refusal);
    }
    return EscapeCost.escaped(
        out.frame.budget(), out.plainText(value), text -> language.escape(text, true));
  }
}
