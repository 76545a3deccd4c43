package org.froglingo.page;

import java.util.function.Function;
import org.froglingo.eval.Pages;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.FrogException;

/** Reads the source of pages. */
public final class PageCompiler implements Pages {
  private final Includes includes;

  /** The reader gives the text of a stored file that a page includes. */
  public PageCompiler(Function<Binary, String> reader) {
    this.includes = new Includes(reader);
  }

  /** Whether a document has Froglingo's markup in it, right or wrong. */
  public static boolean isPage(String source, Code.Form form) {
    Tokenizer tokenizer = new Tokenizer(new PageSource(source, form, ""));
    try {
      tokenizer.read();
    } catch (FrogException inMarkup) {
      return true;
    }
    return tokenizer.foundMarkup();
  }

  @Override
  public Parsed parse(String source, Code.Form form, String file) {
    return Page.of(new PageSource(source, form, file), includes);
  }
}
