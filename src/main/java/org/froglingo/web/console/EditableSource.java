package org.froglingo.web.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.froglingo.exchange.encoding.DecodingReader;
import org.froglingo.graph.Entry;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Fault;
import org.froglingo.term.Name;

/** Gives the text of a page or text file to an administrator, for editing. */
final class EditableSource {
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int COPIES_TO_DECODE = 3;
  private static final Pattern TEXT_TYPE = Pattern.compile("text/.*|.*(json|xml|javascript)");

  private EditableSource() {}

  /**
   * Whether the editor can save this entry, which it does by loading the text under the same name.
   * A file that a visitor uploaded has no origin and is left out: saving it would let its scripts
   * run.
   */
  static boolean isEditable(Entry entry) {
    return entry.term().minus() instanceof Name name
        && ((entry.assigner() instanceof Code code && code.isPage())
            || (entry.assigner() instanceof Binary file
                && file.origin() != null
                && file.name().equals(name.text())
                && file.size() <= MAX_FILE_BYTES
                && TEXT_TYPE.matcher(file.type()).matches()));
  }

  static ConsoleJson of(ConsoleCall call) {
    Entry entry =
        call.transact(
            frame -> {
              Entry found = TermLookup.readable(frame, call.text("term"));
              if (!frame.view().rights().seesSource(found.term())) {
                throw Fault.PRIVILEGE.of(
                    "A source is shown only with the administration privilege.");
              }
              return found;
            });
    if (isEditable(entry) && entry.assigner() instanceof Code page) {
      return ConsoleJson.object().with("text", page.source());
    } else if (isEditable(entry) && entry.assigner() instanceof Binary file) {
      call.exchange().request().memory().use(COPIES_TO_DECODE * file.size());
      try (InputStream in = call.database().open(file, 0)) {
        byte[] bytes = in.readAllBytes();
        return ConsoleJson.object().with("text", DecodingReader.pageText(bytes, file.name()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    throw Fault.FAILED.of("Only a page, or a text file of up to 1 MB, has a source to edit.");
  }
}
