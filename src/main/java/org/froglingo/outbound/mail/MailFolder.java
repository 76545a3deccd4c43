package org.froglingo.outbound.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.froglingo.term.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each message as an .eml file, for a server that has no mail settings. The files are charged
 * to no account, so the oldest are deleted once all take more than so many bytes.
 */
public final class MailFolder implements MailDelivery {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);

  private final Path folder;
  private final long mostBytes;

  /** How many more bytes surely fit. None are known to until the folder has been listed. */
  private long room;

  public MailFolder(Path folder) {
    this(folder, 100 << 20);
  }

  MailFolder(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  @Override
  public void deliver(MailMessage message, @Nullable String sender) {
    // The name is the same at each try, so a message that is delivered twice makes one file.
    String name = TIME.format(Instant.ofEpochSecond(message.date())) + "-" + message.id();
    Path partial = folder.resolve(name + ".part");
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      MimeComposer.compose(
              Session.getInstance(new Properties()),
              message,
              Objects.requireNonNullElse(sender, "frog@localhost"))
          .writeTo(bytes);
      Files.createDirectories(folder);
      Files.write(partial, bytes.toByteArray());
      Files.move(partial, folder.resolve(name + ".eml"), StandardCopyOption.ATOMIC_MOVE);
      count(bytes.size());
    } catch (IOException | MessagingException e) {
      throw Fault.FAILED.of(
          "The message could not be written to the database folder's mail/: "
              + e.getClass().getSimpleName()
              + ".");
    }
  }

  private synchronized void count(long written) throws IOException {
    room -= written;
    if (room < 0) {
      room = mostBytes - deleteOldest();
    }
  }

  /** Gives the bytes that are left. */
  private long deleteOldest() throws IOException {
    long kept = 0;
    long bytes = 0;
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(each -> each.toString().endsWith(".eml"))
              .sorted(Comparator.reverseOrder())
              .toList()) {
        bytes += file.toFile().length();
        if (bytes > mostBytes) {
          Files.deleteIfExists(file);
        } else {
          kept = bytes;
        }
      }
    }
    return kept;
  }
}
