package org.froglingo.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.froglingo.engine.Settings;
import org.froglingo.store.Location;
import org.froglingo.term.FrogException;
import org.jspecify.annotations.Nullable;

/** A command line, parsed and checked. Options may stand before or after the command's word. */
final class Arguments {
  private final CommandLine line;
  private final Surroundings surroundings;
  private final Form form;
  private final List<String> operands;
  private final Map<String, String> settings = new HashMap<>();

  private Arguments(CommandLine line, Surroundings surroundings) {
    this.line = line;
    this.surroundings = surroundings;
    List<String> words = line.getArgList();
    // The guide starts its server with -p alone.
    this.form =
        !words.isEmpty()
            ? form(words.get(0))
            : line.hasOption(Flag.PORT.word()) ? Form.SERVE : Form.SHELL;
    this.operands = words.isEmpty() ? words : words.subList(1, words.size());
  }

  static Arguments parse(List<String> words, Surroundings surroundings) {
    Arguments arguments = new Arguments(Parsing.of(words), surroundings);
    arguments.check();
    arguments.gatherSettings();
    return arguments;
  }

  private static Form form(String word) {
    for (Form form : Form.values()) {
      if (form != Form.SHELL && form.word().equals(word)) {
        return form;
      }
    }
    throw new Misuse(
        Form.SHELL,
        word.matches("[\\p{L}\\p{N}_./-]+")
            ? "There is no command " + word + "."
            : "The first word is no command; statements go after -e, in quotes.");
  }

  private void check() {
    for (Flag flag : Flag.values()) {
      if (has(flag) && !Form.COMMON.contains(flag) && !form.flags().contains(flag)) {
        String name = form == Form.SHELL ? "the shell" : "frog " + form.word();
        throw misuse("The option " + flag + " does not go with " + name + ".");
      }
    }
    // An unset shell variable must not send the command to the default database, or to root.
    for (Flag flag :
        List.of(
            Flag.DATABASE,
            Flag.JDBC,
            Flag.ZONE,
            Flag.SITE,
            Flag.USER,
            Flag.BIND,
            Flag.BATCH,
            Flag.OUTPUT)) {
      if (values(flag).stream().anyMatch(String::isBlank)) {
        throw misuse("The option " + flag + " has an empty value.");
      }
    }
  }

  private void gatherSettings() {
    for (String setting : values(Flag.SETTING)) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2 || !parts[0].matches("[a-z][a-z0-9_.]*")) {
        throw misuse("Write a setting as -D name=value, such as -D limit.depth=500000.");
      }
      settings.put(parts[0].replaceFirst("^frog\\.", ""), parts[1]);
    }
    for (Flag flag : List.of(Flag.DATABASE, Flag.JDBC, Flag.ZONE)) {
      String value = value(flag);
      if (value != null) {
        settings.put(flag.word(), value);
      }
    }
    for (Flag flag : List.of(Flag.WHOLE_HTTP_IN, Flag.HTTP_OUT)) {
      if (has(flag)) {
        settings.put("log." + flag.word(), "true");
      }
    }
    if (has(Flag.DEMO) && settings().text("default.site").isEmpty()) {
      settings.put("default.site", "localhost");
    }
    try {
      settings().zone();
      settings().limits();
    } catch (FrogException e) {
      throw misuse(e.reason());
    }
  }

  Form form() {
    return form;
  }

  /** The words after the command's own. */
  List<String> operands() {
    return operands;
  }

  /** The one operand, which the usage calls by this name. */
  String operand(String name) {
    if (operands.size() != 1 || operands.get(0).isBlank()) {
      throw misuse("Give one " + name + " after frog " + form.word() + ".");
    }
    return operands.get(0);
  }

  void requireNoOperand() {
    if (!operands.isEmpty()) {
      throw misuse("Only options go after frog " + form.word() + ".");
    }
  }

  /** The form's own options that were given, by name. */
  Map<String, List<String>> options() {
    Map<String, List<String>> options = new HashMap<>();
    form.flags().stream().filter(this::has).forEach(flag -> options.put(flag.word(), values(flag)));
    return options;
  }

  boolean has(Flag flag) {
    return line.hasOption(flag.word());
  }

  List<String> values(Flag flag) {
    String[] values = line.getOptionValues(flag.word());
    return values == null ? List.of() : List.of(values);
  }

  /** The last value given, or null. */
  @Nullable String value(Flag flag) {
    List<String> values = values(flag);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  /** The options given, in the order of the command line. */
  List<Map.Entry<String, String>> inOrder(Flag first, Flag second) {
    return Arrays.stream(line.getOptions())
        .filter(option -> List.of(first.word(), second.word()).contains(option.getLongOpt()))
        .map(option -> Map.entry(option.getLongOpt(), option.getValue()))
        .toList();
  }

  int number(Flag flag, int least, int most, int standard) {
    String value = value(flag);
    if (value == null) {
      return standard;
    }
    long number = value.matches("[0-9]{1,10}") ? Long.parseLong(value) : -1;
    if (number < least || number > most) {
      throw misuse("The option " + flag + " takes a number from " + least + " to " + most + ".");
    }
    return (int) number;
  }

  Settings settings() {
    return Settings.from(
        name -> {
          String variable = "FROG_" + name.toUpperCase(Locale.ROOT).replace('.', '_');
          return settings.getOrDefault(
              name, System.getProperty("frog." + name, surroundings.environment().get(variable)));
        });
  }

  Location location() {
    Settings all = settings();
    return new Location(
        path(all.text("database").orElse("frogdb")), all.text("jdbc").orElse(null), null);
  }

  Path path(String name) {
    try {
      return surroundings.folder().resolve(name);
    } catch (InvalidPathException e) {
      throw misuse("The path " + name + " cannot be used: " + e.getReason() + ".");
    }
  }

  Misuse misuse(String message) {
    return new Misuse(form, message);
  }
}
