package org.froglingo.page;

import org.froglingo.eval.Pages;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;

/** Reads the source of pages. */
public final class PageCompiler implements Pages {
  @Override
  public Parsed parse(String source, Code.Form form, String file) {
    throw Fault.FAILED.of("There is no format for " + file + ".");
  }
}
