package org.froglingo.web;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Compression at the quickest level, which costs less time than it saves on most networks. */
final class Gzip extends GZIPOutputStream {
  /** Less than this fits a packet or two anyway. */
  static final int SMALLEST = 1024;

  Gzip(OutputStream out) throws IOException {
    super(out, 8192);
    def.setLevel(Deflater.BEST_SPEED);
  }

  static byte[] of(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(content.length / 3);
    try (Gzip out = new Gzip(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  static boolean suits(String type) {
    return type.startsWith("text/")
        || type.contains("json")
        || type.contains("javascript")
        || type.contains("+xml")
        || type.startsWith("application/xml")
        || type.equals("application/wasm")
        || type.equals("font/ttf")
        || type.equals("font/otf");
  }

  /** Frees the native memory, without finishing the stream. */
  void release() {
    def.end();
  }
}
