package org.froglingo.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.froglingo.term.Limits;
import org.junit.jupiter.api.Test;

class StatementsTest {
  private static List<String> cut(String text) throws IOException {
    Statements statements = new Statements(new StringReader(text), "f", Limits.LOCAL);
    List<String> found = new ArrayList<>();
    for (Source source = statements.next(); source != null; source = statements.next()) {
      found.add(source.start().line() + ":" + source.text());
    }
    return found;
  }

  @Test
  void semicolonsInQuotesAndCommentsEndNothing() throws IOException {
    assertThat(cut("\"a;\\\"\"; /* ; */ `b;`;;\r\n“c;” /*/ ; */;\r// x;\nlast"))
        .containsExactly("1:\"a;\\\"\"", "1:`b;`", "2:“c;” /*/ ; */", "3:// x", "4:last");
  }

  @Test
  void aCommentAloneIsNoStatement() throws IOException {
    assertThat(cut("/* one */ 1; /* two */\n")).containsExactly("1:1");
  }

  @Test
  void readingGoesOnAfterAnOverlongStatement() throws IOException {
    Statements statements =
        new Statements(new StringReader("123456789; 2;"), "", Limits.of(limit -> 5));
    assertThatThrownBy(statements::next).hasMessageContaining("limit.statement");
    assertThat(statements.next().text()).isEqualTo("2");
  }

  @Test
  void typedTextIsCompleteAtItsSemicolon() {
    assertThat(List.of("", "1;", "1; /* c */")).allMatch(Statements::isComplete);
    assertThat(List.of("1", "\"a;", "1; 2", "/* c;")).noneMatch(Statements::isComplete);
  }

  @Test
  void logsLoseAllThatFollowsAPasswordCommand() {
    assertThat(Redaction.of("(login ann hunter2), 1")).isEqualTo("(login ...");
    assertThat(Redaction.of("print login.html \"x\"")).isEqualTo("print login.html \"x\"");
  }
}
