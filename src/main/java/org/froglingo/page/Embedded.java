package org.froglingo.page;

import org.jspecify.annotations.Nullable;

/**
 * The language inside an attribute or an element, and how far into it the output has come.
 * Implementations are immutable and compare by value.
 */
interface Embedded {
  /** The state after more of its text. */
  Embedded after(String text);

  /** Where this is, if no escaping makes a value safe here. */
  @Nullable String refusal();

  /**
   * A value as this language must have it here, before any escaping for the markup around it.
   *
   * @param quoted false for a number or a truth value
   */
  String escape(String value, boolean quoted);

  /** The language of an attribute's value; both names are in lower case. */
  static Embedded of(String element, String attribute, Dialect dialect) {
    String name = attribute.endsWith(":href") ? "href" : attribute;
    if (dialect == Dialect.XML) {
      return name.equals("href") ? Url.LINK : Prose.PLAIN;
    } else if (name.startsWith("on")) {
      return JavaScript.START;
    }
    return switch (name) {
      case "style" -> Css.START;
      case "srcdoc" -> Prose.DOCUMENT;
      case "href", "src" ->
          element.equals("script") || element.equals("base") || element.equals("embed")
              ? Url.CODE
              : Url.LINK;
      case "data", "codebase" -> element.equals("object") ? Url.CODE : Prose.PLAIN;
      case "action", "formaction", "cite", "poster", "background", "ping", "longdesc", "srcset" ->
          Url.LINK;
      // An animation can set a link's address, from a list of them.
      case "to", "from", "by", "values" ->
          element.equals("set") || element.equals("animate") ? Css.START : Prose.PLAIN;
      default -> Prose.PLAIN;
    };
  }
}
