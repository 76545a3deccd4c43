package org.froglingo.web.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.froglingo.engine.ConsentNeeded;
import org.froglingo.eval.Client;
import org.froglingo.exchange.Printout;
import org.froglingo.exchange.table.Export;
import org.froglingo.exchange.table.ExportOptions;
import org.froglingo.term.Fault;

/** All the rows of a statement as CSV. It is run again for that, and so may not write. */
final class Downloads {
  private static final Client READER =
      new Client() {
        @Override
        public boolean consents() {
          return false;
        }
      };

  private Downloads() {}

  static String csv(Call call) {
    ExportOptions options =
        ExportOptions.parse(Map.of("format", List.of("csv"), "bom", List.of("")));
    try {
      return call.sessionAtStand()
          .transact(
              READER,
              frame -> {
                Printout out = new Printout(frame.budget());
                try {
                  Export.write(frame, call.text("text"), options, out);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                return out.text();
              });
    } catch (ConsentNeeded writes) {
      throw Fault.FAILED.of(
          "A download runs the statement again, and this one writes; select the rows without that.");
    }
  }
}
