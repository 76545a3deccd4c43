package org.froglingo.cli;

import java.util.List;
import java.util.Locale;

/** The forms of the command line. Each has its help in a resource named after it. */
enum Form {
  SHELL,
  USER;

  static final List<Flag> COMMON =
      List.of(Flag.DATABASE, Flag.JDBC, Flag.ZONE, Flag.SETTING, Flag.HELP, Flag.VERSION);

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its options, beside the common ones. */
  List<Flag> flags() {
    return switch (this) {
      case SHELL -> List.of(Flag.EXECUTE, Flag.BATCH, Flag.USER);
      case USER -> List.of(Flag.GENERATE, Flag.PASSWORD_STDIN, Flag.YES, Flag.LABEL, Flag.DAYS);
    };
  }
}
