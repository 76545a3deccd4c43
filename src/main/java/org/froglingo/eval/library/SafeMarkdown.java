package org.froglingo.eval.library;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.LinkResult;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.renderer.html.HtmlRenderer;
import org.froglingo.eval.Budget;

/**
 * Renders Markdown that anybody may have written. HTML in it is shown as text, and an address must
 * be relative or have a harmless scheme. All the work is charged as it is done.
 */
final class SafeMarkdown {
  /** Deeper quotes, lists or emphasis stay text, because rendering recurses. */
  private static final int MOST_NESTING = 32;

  /** About what the parser holds for a sign, a line or a table's cell. */
  private static final int NODE_BYTES = 200;

  private static final int NODE_STEPS = 16;

  private static final Pattern SAFE_ADDRESS =
      Pattern.compile("(?i)(?:https?|mailto|tel):|[^:/?#]*+(?:[/?#]|\\z)");
  private static final Pattern LANGUAGE = Pattern.compile("language-[\\w+#.-]*+");

  private SafeMarkdown() {}

  static String render(Budget budget, String text) {
    long signs =
        text.chars().filter(c -> c < 0x7F && c != ' ' && !Character.isLetterOrDigit(c)).count();
    long before = budget.sourceBytes();
    try {
      budget.countSource(4L * text.length() + NODE_BYTES * signs);
      budget.stepMany(256 + text.length() / 2 + NODE_STEPS * signs);
      // The library's own cap fails with an exception of its own. Here the budget is the cap.
      List<Extension> tables = List.of(TablesExtension.builder().maxCells(null).build());
      Node document = parser(budget, tables, signs / 64 + text.length() / 512).parse(text);
      ChargedOutput html = new ChargedOutput(budget, new StringBuilder());
      HtmlRenderer.builder()
          .extensions(tables)
          .escapeHtml(true)
          .attributeProviderFactory(context -> (node, tag, attributes) -> makeSafe(attributes))
          .build()
          .render(document, html);
      return withBracesApart(html.text());
    } finally {
      budget.releaseSource(before);
    }
  }

  /**
   * Vue would run text that stands in double braces. An empty comment between them stops that, and
   * nobody sees it.
   */
  private static String withBracesApart(CharSequence html) {
    StringBuilder out = new StringBuilder(html.length());
    boolean inTag = false;
    for (int i = 0; i < html.length(); i++) {
      char c = html.charAt(i);
      inTag = c == '<' || (inTag && c != '>');
      if (c == '{' && !inTag && i > 0 && html.charAt(i - 1) == '{') {
        out.append("<!---->");
      }
      out.append(c);
    }
    return out.toString();
  }

  /** The hooks that are added here add no syntax. They let the budget count and stop the parser. */
  private static Parser parser(Budget budget, List<Extension> tables, long linkSteps) {
    return Parser.builder()
        .customBlockParserFactory(
            (state, matched) -> {
              budget.stepMany(NODE_STEPS);
              return BlockStart.none();
            })
        .customInlineContentParserFactory(new InlineCharge(budget))
        .customInlineContentParserFactory(new EmphasisLimit(budget))
        .linkProcessor(
            (link, scanner, context) -> {
              // Each link may look at all the brackets still open, and all that they hold.
              budget.stepMany(linkSteps);
              return LinkResult.none();
            })
        .extensions(tables)
        .maxOpenBlockParsers(MOST_NESTING)
        .maxInlineNesting(MOST_NESTING)
        .build();
  }

  private static void makeSafe(Map<String, String> attributes) {
    for (String name : List.of("href", "src")) {
      attributes.computeIfPresent(
          name,
          (unused, address) ->
              SAFE_ADDRESS.matcher(address).lookingAt() ? address : "about:invalid");
    }
    // A code block's language becomes a class. With a tab in it, it could name the site's classes.
    attributes.computeIfPresent(
        "class", (unused, names) -> LANGUAGE.matcher(names).matches() ? names : null);
  }

  /**
   * The parser makes one of these for each paragraph and each cell. A short row is padded to the
   * width of its table, so there can be far more cells than signs.
   */
  private record InlineCharge(Budget budget) implements InlineContentParserFactory {
    @Override
    public Set<Character> getTriggerCharacters() {
      return Set.of('<', '`', '&', '\\');
    }

    @Override
    public InlineContentParser create() {
      budget.countSource(NODE_BYTES);
      budget.stepMany(2 * NODE_STEPS);
      return state -> {
        budget.stepMany(NODE_STEPS);
        return ParsedInline.none();
      };
    }
  }

  /** One long address can be used by many links, so the output can be far longer than the text. */
  private record ChargedOutput(Budget budget, StringBuilder text) implements Appendable {
    @Override
    public Appendable append(CharSequence more) {
      budget.checkLength((long) text.length() + more.length());
      budget.countBytes(more.length());
      budget.stepMany(more.length() / 8);
      text.append(more);
      return this;
    }

    @Override
    public Appendable append(CharSequence more, int start, int end) {
      return append(more.subSequence(start, end));
    }

    @Override
    public Appendable append(char more) {
      return append(String.valueOf(more));
    }
  }
}
