package org.froglingo.term;

import org.jspecify.annotations.Nullable;

/**
 * A file as a value. The bytes stay in the store, under their digest.
 *
 * @param digest SHA-256 of the content, in lower-case hex
 * @param type the media type
 * @param modified seconds since 1970
 * @param origin where it lies and who put it there; null for a file that is inert on every host
 */
public record Binary(
    String digest, long size, String name, String type, long modified, @Nullable Origin origin)
    implements Constant {
  public Binary withOrigin(@Nullable Origin newOrigin) {
    return new Binary(digest, size, name, type, modified, newOrigin);
  }
}
