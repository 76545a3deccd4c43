package org.froglingo.exchange.backup;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.froglingo.access.Secrets;

/** Writes what {@link Archive} reads. Unless it is sealed, what it wrote is no valid archive. */
final class Envelope implements AutoCloseable {
  private final OutputStream out;
  private final MessageDigest digest = Secrets.sha256();
  private final Packer packer;
  private final FieldWriter fields;

  private static final class Packer extends GZIPOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out, Archive.BUFFER);
      def.setLevel(Deflater.BEST_SPEED);
    }

    void release() {
      def.end();
    }
  }

  Envelope(OutputStream out) throws IOException {
    this.out = out;
    OutputStream summed = new DigestOutputStream(out, digest);
    summed.write((Archive.MAGIC + Archive.FORMAT + "\n").getBytes(US_ASCII));
    packer = new Packer(summed);
    fields = new FieldWriter(packer);
  }

  FieldWriter fields() {
    return fields;
  }

  void seal() throws IOException {
    fields.flush();
    packer.finish();
    out.write(digest.digest());
    out.flush();
  }

  @Override
  public void close() {
    packer.release();
  }
}
