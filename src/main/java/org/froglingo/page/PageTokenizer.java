package org.froglingo.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.froglingo.page.escape.HtmlContextScanner;
import org.froglingo.page.escape.HtmlSyntax;
import org.froglingo.page.escape.MarkupDialect;
import org.froglingo.syntax.Expr;
import org.froglingo.term.cost.LetterCase;

/**
 * Splits a page into tags, {@code <frog>} blocks and the text between them. Only Froglingo markup
 * can cause an error: malformed HTML is kept as written. Blocks inside HTML comments are ignored.
 */
final class PageTokenizer {
  private static final Pattern BLOCK_START = Pattern.compile("(?i)<frog\\s*>");
  private static final Pattern BLOCK_END = Pattern.compile("(?i)</frog\\s*>");
  private static final String PREFIX = "frog:";

  /** About what is held for a tag and the text before it, until the page is compiled. */
  private static final int TAG_BYTES = 160;

  private final PageSource source;
  private final String text;
  private final Matcher blockStart;
  private List<PagePart> parts = new ArrayList<>();
  private int at;

  /** The start of the text that has been read but not yet added to a part. */
  private int pendingStart;

  /** Whether it only looks for Froglingo's markup, and so keeps and parses nothing. */
  private final boolean onlyLooks;

  private static final class MarkupFound extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  PageTokenizer(PageSource source) {
    this(source, false);
  }

  private PageTokenizer(PageSource source, boolean onlyLooks) {
    this.onlyLooks = onlyLooks;
    this.source = source;
    this.text = source.text;
    this.blockStart = BLOCK_START.matcher(text);
  }

  /** Whether a text holds any of Froglingo's markup, valid or not. */
  static boolean findsMarkup(PageSource source) {
    try {
      new PageTokenizer(source, true).read();
      return false;
    } catch (MarkupFound found) {
      return true;
    }
  }

  private void noteMarkup() {
    if (onlyLooks) {
      throw new MarkupFound();
    }
  }

  List<PagePart> read() {
    source.meter.stepMany(text.length() / 4);
    while (skipToBracket()) {
      if (onlyLooks) {
        parts.clear();
        source.meter.stepMany(1);
      } else {
        source.meter.countSource(TAG_BYTES);
      }
      if (text.startsWith("<!--", at)) {
        at = HtmlContextScanner.commentEnd(text, at);
      } else if (source.dialect != MarkupDialect.HTML && text.startsWith("<![CDATA[", at)) {
        blocksUntil(() -> text.startsWith("]]>", at));
      } else if (peek(1) == '/' && HtmlSyntax.startsName(peek(2), source.dialect)) {
        endTag();
      } else if (!HtmlSyntax.startsName(peek(1), source.dialect)) {
        at++;
      } else if (!block()) {
        startTag();
      }
    }
    flushText(text.length());
    return parts;
  }

  private boolean skipToBracket() {
    int next = text.indexOf('<', at);
    at = next < 0 ? text.length() : next;
    return next >= 0;
  }

  private void blocksUntil(BooleanSupplier end) {
    while (at < text.length() && !end.getAsBoolean()) {
      if (onlyLooks) {
        source.meter.stepMany(0);
      }
      if (!block()) {
        at++;
      }
    }
  }

  /** Reads a block, if one starts here. */
  private boolean block() {
    if (peek(0) != '<' || !blockStart.region(at, text.length()).lookingAt()) {
      return false;
    }
    noteMarkup();
    Matcher end = BLOCK_END.matcher(text);
    if (!end.find(at)) {
      throw source.error(at, "This <frog> is never closed with </frog>.");
    }
    flushText(at);
    if (!text.substring(blockStart.end(), end.start()).isBlank()) {
      parts.add(new PagePart.Block(source.expression(blockStart.end(), end.start())));
    }
    at = end.end();
    pendingStart = at;
    return true;
  }

  private void endTag() {
    int start = at;
    flushText(start);
    at += 2;
    String name = source.dialect.normalizeName(name());
    int end = text.indexOf('>', at);
    at = end < 0 ? text.length() : end + 1;
    pendingStart = at;
    parts.add(new PagePart.EndTag(name, start, text.substring(start, at)));
  }

  private void startTag() {
    int start = at++;
    flushText(start);
    List<PagePart> outer = parts;
    parts = new ArrayList<>();
    String name = source.dialect.normalizeName(name());
    if (name.startsWith(PREFIX)) {
      noteMarkup();
    }
    Map<String, Expr> controls = new HashMap<>();
    boolean closesItself = attributes(controls);
    flushText(at);
    boolean html = source.dialect == MarkupDialect.HTML;
    boolean raw = html && HtmlSyntax.RAW.contains(name);
    boolean isEmpty = !raw && (closesItself || (html && HtmlSyntax.VOID.contains(name)));
    outer.add(
        new PagePart.StartTag(
            name, start, parts, isEmpty, controls.get("if"), controls.get("while")));
    parts = outer;
    if (raw) {
      String end = "</" + name;
      blocksUntil(() -> peek(0) == '<' && HtmlSyntax.isTag(text, at, end));
    }
  }

  /** Reads to the end of a tag, and tells whether that is {@code />}. */
  private boolean attributes(Map<String, Expr> controls) {
    while (true) {
      int space = at;
      skipSpace();
      if (at == text.length() || peek(0) == '>' || text.startsWith("/>", at)) {
        boolean closesItself = peek(0) == '/';
        at = Math.min(text.length(), at + (closesItself ? 2 : 1));
        return closesItself;
      } else if (text.regionMatches(true, at, PREFIX, 0, PREFIX.length())) {
        frogAttribute(space, controls);
      } else if (peek(0) == '/' || peek(0) == '=') {
        at++;
      } else {
        plainAttribute();
      }
    }
  }

  private void plainAttribute() {
    blocksUntil(() -> HtmlSyntax.endsName(peek(0)) || peek(0) == '=');
    int afterName = at;
    if (!skipEquals()) {
      at = afterName;
    } else if (peek(0) == '"' || peek(0) == '\'') {
      char quote = text.charAt(at++);
      blocksUntil(() -> peek(0) == quote);
      at = Math.min(text.length(), at + 1);
    } else {
      blocksUntil(() -> HtmlSyntax.isSpace(peek(0)) || peek(0) == '>');
    }
  }

  private void frogAttribute(int space, Map<String, Expr> controls) {
    noteMarkup();
    flushText(space);
    int start = at;
    at += PREFIX.length();
    String name = name();
    int afterName = at;
    if (name.equalsIgnoreCase("live") && !skipEquals()) {
      if (source.dialect != MarkupDialect.HTML) {
        throw source.error(start, "The attribute frog:live works only in HTML.");
      }
      parts.add(new PagePart.Verbatim(" " + PageCompiler.LIVE_MARK));
      at = afterName;
      pendingStart = at;
      return;
    }
    at = afterName;
    if (name.isEmpty() || !skipEquals() || at == text.length() || peek(0) == '>') {
      throw source.error(
          start, "The attribute frog:" + name + " needs a term, as in frog:if=(...).");
    }
    AttributeTerm term = AttributeTerm.read(source, at);
    at = term.end();
    pendingStart = at;
    String word = LetterCase.lower(name);
    if (!word.equals("if") && !word.equals("while")) {
      parts.add(
          new PagePart.Attribute(
              space == start ? " " : text.substring(space, start), name, term.expr()));
    } else if (controls.put(word, term.expr()) != null) {
      throw source.error(start, "A tag takes one frog:" + word + "; nest two elements instead.");
    }
    if (at < text.length() && !HtmlSyntax.endsName(peek(0))) {
      parts.add(new PagePart.Verbatim(" ")); // Keeps the next attribute apart.
    }
  }

  private String name() {
    int start = at;
    while (at < text.length()
        && !HtmlSyntax.endsName(peek(0))
        && peek(0) != '='
        && peek(0) != '<') {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean skipEquals() {
    skipSpace();
    if (peek(0) != '=') {
      return false;
    }
    at++;
    skipSpace();
    return true;
  }

  private void skipSpace() {
    while (HtmlSyntax.isSpace(peek(0))) {
      at++;
    }
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  private void flushText(int end) {
    if (end > pendingStart) {
      parts.add(new PagePart.Verbatim(text.substring(pendingStart, end)));
      pendingStart = end;
    }
  }
}
