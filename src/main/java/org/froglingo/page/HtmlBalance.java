package org.froglingo.page;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.froglingo.page.escape.HtmlSyntax;
import org.froglingo.term.Code;
import org.froglingo.term.FrogException;
import org.froglingo.term.Limits.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Finds HTML whose tags do not pair up. Browsers show such a document too, but often not as it was
 * meant. A document that may be only a part of the whole is not judged.
 */
public final class HtmlBalance {
  private static final Pattern WRITES_TAGS = Pattern.compile("(?i)</?[a-z]|\\.html?\\b|\\braw\\b");
  private static final Set<String> IMPLIED = Set.of("html", "head", "body", "tbody", "colgroup");
  private static final Set<String> OUTER = Set.of("html", "body");

  private HtmlBalance() {}

  /** The first flaw, with its position; null if there is none. */
  public static @Nullable FrogException firstFlaw(String html, String file) {
    PageSource source = new PageSource(html, Code.Form.HTML, file, Meter.NONE);
    List<PagePart> tokens = new PageTokenizer(source).read();
    if (mayBePart(tokens)) {
      return null;
    }
    Deque<PagePart.StartTag> open = new ArrayDeque<>();
    Map<String, Integer> counts = new HashMap<>();
    for (PagePart token : tokens) {
      if (token instanceof PagePart.StartTag tag && !tag.isEmpty()) {
        open.push(tag);
        counts.merge(tag.name(), 1, Integer::sum);
      } else if (token instanceof PagePart.EndTag end && counts.getOrDefault(end.name(), 0) > 0) {
        PagePart.StartTag closed;
        do {
          closed = open.pop();
          counts.merge(closed.name(), -1, Integer::sum);
          if (!closed.name().equals(end.name()) && needsEnd(closed)) {
            return source.error(
                closed.offset(),
                "This <%s> is not closed before </%s>.".formatted(closed.name(), end.name()));
          }
        } while (!closed.name().equals(end.name()));
      } else if (token instanceof PagePart.EndTag end && !IMPLIED.contains(end.name())) {
        return source.error(end.offset(), "This </%1$s> has no <%1$s>.".formatted(end.name()));
      }
    }
    return open.stream()
        .filter(HtmlBalance::needsEnd)
        .findFirst()
        .map(tag -> source.error(tag.offset(), "This <" + tag.name() + "> is never closed."))
        .orElse(null);
  }

  private static boolean needsEnd(PagePart.StartTag tag) {
    return !HtmlSyntax.IMPLICITLY_ENDED_BY.containsKey(tag.name());
  }

  /** A header or a footer has half of the outer tags, and a block may write or include tags. */
  private static boolean mayBePart(List<PagePart> tokens) {
    boolean starts = false;
    boolean ends = false;
    for (PagePart token : tokens) {
      starts |= token instanceof PagePart.StartTag tag && OUTER.contains(tag.name());
      ends |= token instanceof PagePart.EndTag tag && OUTER.contains(tag.name());
      if (token instanceof PagePart.Block block
          && WRITES_TAGS.matcher(block.expr().span().text()).find()) {
        return true;
      }
    }
    return starts != ends;
  }
}
