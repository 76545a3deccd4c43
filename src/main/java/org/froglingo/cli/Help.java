package org.froglingo.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** The text of {@code --help}. The options in it are the parser's own, so none can be missing. */
final class Help {
  private Help() {}

  static String of(Form form) throws IOException {
    String options =
        (form.flags().isEmpty() ? "" : "Options:\n" + list(form.flags()) + "\n")
            + "Options of every command:\n"
            + list(Form.COMMON);
    try (InputStream text = Help.class.getResourceAsStream("help/" + form.word() + ".txt")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r", "")
          .replace("{options}\n", options);
    }
  }

  private static String list(List<Flag> flags) {
    return flags.stream()
        .map(flag -> String.format(Locale.ROOT, "  %-27s %s\n", flag.synopsis(), flag.meaning()))
        .collect(Collectors.joining());
  }
}
