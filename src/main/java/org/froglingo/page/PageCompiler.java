package org.froglingo.page;

import java.util.function.Function;
import org.froglingo.eval.source.PageParser;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Limits.Meter;

/**
 * Parses the source of pages for the evaluator, which knows this class only as a {@link
 * PageParser}.
 */
public final class PageCompiler implements PageParser {
  /** What {@code frog:live} becomes. Its quotes keep it apart from any escaped text. */
  public static final String LIVE_MARK = "data-frog-live=\"\"";

  private final FileIncluder fileIncluder;

  /** The reader gives the text of a stored file that a page includes. */
  public PageCompiler(Function<Binary, String> reader) {
    this.fileIncluder = new FileIncluder(reader);
  }

  /**
   * Whether a document contains Froglingo markup, valid or not. If it has none, it is a plain file.
   */
  public static boolean isPage(String source, Code.Form form, Meter meter) {
    return PageTokenizer.findsMarkup(new PageSource(source, form, "", meter));
  }

  @Override
  public Parsed parse(String source, Code.Form form, String file, Meter meter) {
    return ParsedPage.of(new PageSource(source, form, file, meter), fileIncluder);
  }
}
