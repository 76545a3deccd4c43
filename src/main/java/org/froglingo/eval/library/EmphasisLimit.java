package org.froglingo.eval.library;

import java.util.Set;
import org.commonmark.node.Text;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Scanner;
import org.froglingo.eval.Budget;

/**
 * Bounds the marks of emphasis in one paragraph of Markdown; further ones stay text. The parser may
 * compare each with all before it, and cannot be stopped while it does.
 */
record EmphasisLimit(Budget budget) implements InlineContentParserFactory {
  private static final int MOST_MARKS = 1000;

  @Override
  public Set<Character> getTriggerCharacters() {
    return Set.of('*', '_');
  }

  @Override
  public InlineContentParser create() {
    return new InlineContentParser() {
      private int marks;

      @Override
      public ParsedInline tryParse(InlineParserState state) {
        if (marks < MOST_MARKS) {
          budget.stepMany(marks++ / 8);
          return ParsedInline.none();
        }
        budget.step();
        Scanner scanner = state.scanner();
        Text mark = new Text(String.valueOf(scanner.peek()));
        scanner.next();
        return ParsedInline.of(mark, scanner.position());
      }
    };
  }
}
