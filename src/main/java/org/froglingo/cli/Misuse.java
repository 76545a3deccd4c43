package org.froglingo.cli;

/** A command line that makes no sense. Nothing was done. */
final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Form form;

  Misuse(Form form, String message) {
    super(message, null, false, false);
    this.form = form;
  }

  /** The command that explains the right use. */
  String help() {
    return form == Form.SHELL ? "frog --help" : "frog " + form.word() + " --help";
  }
}
