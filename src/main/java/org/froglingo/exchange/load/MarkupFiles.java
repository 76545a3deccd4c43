package org.froglingo.exchange.load;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.froglingo.eval.Budget;
import org.froglingo.exchange.FileFormat;
import org.froglingo.exchange.FileNames;
import org.froglingo.exchange.encoding.DecodingReader;
import org.froglingo.page.PageCompiler;
import org.froglingo.store.content.ContentStore;
import org.froglingo.term.Binary;
import org.froglingo.term.Code;
import org.froglingo.term.Limit;
import org.froglingo.term.Limits;
import org.froglingo.term.Position;
import org.jspecify.annotations.Nullable;

/**
 * Reads HTML and XML files. One with Froglingo markup is a page, and is decoded and compiled. Any
 * other is stored byte for byte.
 */
public final class MarkupFiles {
  private static final long TAG = marker("<frog");
  private static final long PREFIX = marker("frog:");
  private static final long FIVE_BYTES = (1L << 40) - 1;

  private MarkupFiles() {}

  /** The text of a stored file, for a page to include. */
  public static String text(ContentStore contents, Binary file) {
    try (InputStream in = contents.open(file.digest(), 0)) {
      return FileFormat.ofFileName(file.name()).isMarkup()
          ? DecodingReader.pageText(in.readAllBytes(), file.name())
          : DecodingReader.text(in.readAllBytes(), file.name());
    } catch (IOException e) {
      throw FileNames.ioFailure("read", file.name(), e);
    }
  }

  /** The source of a page; null for any other document, which is never decoded. */
  static @Nullable String pageSource(
      ContentStore contents, IncomingFile file, Code.Form form, Budget budget) {
    Limits limits = budget.limits();
    try {
      byte[] bytes;
      try (InputStream in = file.open(contents)) {
        if (!mentionsFrog(in, budget)) {
          return null;
        } else if (file.size() > limits.get(Limit.STATEMENT)) {
          throw limits.exceeded(Limit.STATEMENT).at(new Position(file.label(), 1, 1));
        }
      }
      budget.makeRoomFor(2 * file.size());
      try (InputStream in = file.open(contents)) {
        bytes = in.readAllBytes();
      }
      String rough =
          DecodingReader.isWide(bytes)
              ? DecodingReader.pageText(bytes, file.label())
              : new String(bytes, StandardCharsets.ISO_8859_1);
      return PageCompiler.isPage(rough, form, budget)
          ? DecodingReader.pageText(bytes, file.label())
          : null;
    } catch (IOException e) {
      throw FileNames.ioFailure("read", file.label(), e);
    }
  }

  /**
   * Whether the bytes contain {@code <frog} or {@code frog:}, ignoring case and the zero bytes of
   * UTF-16 and UTF-32. It streams, so the file may be of any size.
   */
  private static boolean mentionsFrog(InputStream in, Budget budget) throws IOException {
    byte[] buffer = new byte[1 << 13];
    long last = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      budget.stepForSize(count);
      for (int i = 0; i < count; i++) {
        last = buffer[i] == 0 ? last : (last << 8 | (buffer[i] & 0xFF) | 0x20) & FIVE_BYTES;
        if (last == TAG || last == PREFIX) {
          return true;
        }
      }
    }
    return false;
  }

  private static long marker(String text) {
    return text.chars().asLongStream().reduce(0, (sum, c) -> sum << 8 | c);
  }
}
