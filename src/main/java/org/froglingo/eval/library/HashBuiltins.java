package org.froglingo.eval.library;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.froglingo.eval.builtin.BuiltinArguments;
import org.froglingo.eval.builtin.BuiltinGroup;
import org.froglingo.eval.builtin.BuiltinTable;
import org.froglingo.term.Text;
import org.froglingo.term.Value;

/**
 * The built-ins that hash or encode a string's UTF-8 bytes. A hash of null fails. If it gave null,
 * it would equal a signature that a request has left out.
 */
public final class HashBuiltins implements BuiltinGroup {
  private static final String HMAC = "HmacSHA256";

  @Override
  public void declare(BuiltinTable table) {
    table.function("sha256 S", "the SHA-256 of S, in lower-case hex", HashBuiltins::sha256);
    table.function("hmac KEY S", "the HMAC-SHA-256 of S, in lower-case hex", HashBuiltins::hmac);
    table.function("base64 S", "S in Base64", in -> in.mapText(text -> base64(in, text)));
  }

  private static Value sha256(BuiltinArguments in) {
    try {
      return hex(in, MessageDigest.getInstance("SHA-256").digest(bytes(in, in.text(0))));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256.", e);
    }
  }

  private static Value hmac(BuiltinArguments in) {
    // The key's bytes are not counted, so they must not be kept while an argument is evaluated.
    String keyText = in.text(0);
    byte[] message = bytes(in, in.text(1));
    byte[] key = bytes(in, keyText);
    try {
      Mac mac = Mac.getInstance(HMAC);
      // Java refuses an empty key. Keys are padded with zeros, so one zero is the same key.
      mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, HMAC));
      return hex(in, mac.doFinal(message));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has HMAC-SHA-256.", e);
    }
  }

  private static Value base64(BuiltinArguments in, String text) {
    byte[] bytes = bytes(in, text);
    long length = (bytes.length + 2L) / 3 * 4;
    in.budget().checkLength(length);
    in.budget().countBytes(length);
    return new Text(Base64.getEncoder().encodeToString(bytes));
  }

  private static byte[] bytes(BuiltinArguments in, String text) {
    in.budget().stepMany(16 + text.length() / 4);
    in.budget().reserveBytes(3L * text.length());
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Text hex(BuiltinArguments in, byte[] hash) {
    return in.countedText(HexFormat.of().formatHex(hash));
  }
}
