package org.froglingo.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.apache.commons.fileupload2.core.DiskFileItem;
import org.apache.commons.fileupload2.core.DiskFileItemFactory;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletFileUpload;
import org.apache.commons.fileupload2.jakarta.servlet6.JakartaServletRequestContext;
import org.froglingo.exchange.MediaTypes;
import org.froglingo.store.Staged;
import org.froglingo.term.Binary;
import org.froglingo.term.Fault;
import org.froglingo.term.FrogException;
import org.froglingo.term.Origin;
import org.froglingo.term.Special;
import org.froglingo.term.Stored;
import org.froglingo.term.Words;

/** Streams a multipart body into fields and staged files, before any lock is taken. */
final class Uploads {
  /** What the store keeps in memory of a file that is coming in. */
  private static final long BUFFER_BYTES = 1 << 20;

  /** Room for a part's headers and boundary. Names of 255 bytes pass even when escaped. */
  private static final int HEADER_BYTES = 8 << 10;

  private final Visit visit;
  private final Policy policy;
  private final JakartaServletFileUpload<DiskFileItem, DiskFileItemFactory> parser =
      new JakartaServletFileUpload<>();
  private long fileBytes;
  private long textBytes;

  private Uploads(Visit visit) {
    this.visit = visit;
    this.policy = visit.policy;
    parser.setHeaderCharset(StandardCharsets.UTF_8);
    parser.setMaxPartHeaderSize(HEADER_BYTES);
  }

  static void read(Visit visit) {
    try {
      new Uploads(visit).readParts();
      visit.body.skipRest(true);
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.malformed("The multipart body is malformed or cut short.");
    }
  }

  private void readParts() throws IOException {
    double most =
        (double) policy.uploadBytes() + policy.formBytes() + (double) policy.parts() * HEADER_BYTES;
    if ((double) visit.request.getContentLengthLong() > most) {
      throw tooLarge();
    }
    visit.useMemory(BUFFER_BYTES);
    FileItemInputIterator parts =
        parser.getItemIterator(
            new JakartaServletRequestContext(visit.request) {
              @Override
              public InputStream getInputStream() {
                return visit.body.upTo((long) most, Uploads.this::tooLarge);
              }
            });
    for (int count = 1; parts.hasNext(); count++) {
      if (count > policy.parts()) {
        throw Refusal.tooLarge("parts of a form", policy.parts(), "limit.parts");
      }
      FileItemInput part = parts.next();
      // Not getName(), which refuses what the server's own file system or locale could not name.
      String path = parser.getFileName(part.getHeaders());
      if (path == null) {
        byte[] text = Forms.text(visit, part.getInputStream(), policy.formBytes() - textBytes);
        textBytes += text.length;
        visit.fields.addText(part.getFieldName(), Percent.utf8(text, text.length));
      } else {
        addFile(part, path.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n"));
      }
    }
  }

  private void addFile(FileItemInput part, String path) throws IOException {
    Staged content;
    try {
      content =
          visit
              .database()
              .store()
              .contents()
              .stage(part.getInputStream(), policy.uploadBytes() - fileBytes);
    } catch (FrogException e) {
      throw e.fault() == Fault.TOO_LARGE ? tooLarge() : e;
    }
    visit.fields.hold(content);
    fileBytes += content.size();
    if (path.isEmpty() && content.size() == 0) {
      visit.fields.add(new Field(part.getFieldName(), Special.NULL, ""));
      return;
    }
    String name = name(path);
    Stored account = visit.account();
    Origin origin = account.equals(Stored.ANYONE) ? null : new Origin(account, account);
    // The type goes by the name: the sender's own claim could be anything.
    Binary file =
        new Binary(
            content.digest(),
            content.size(),
            name,
            MediaTypes.of(name),
            Instant.now().getEpochSecond(),
            origin);
    visit.fields.add(new Field(part.getFieldName(), file, path));
  }

  private static String name(String path) {
    String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return last.isBlank() ? "upload" : Words.composed(last);
  }

  private Refusal tooLarge() {
    return Refusal.tooLarge("bytes in an upload", policy.uploadBytes(), "limit.upload");
  }
}
