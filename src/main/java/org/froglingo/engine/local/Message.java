package org.froglingo.engine.local;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What crosses the socket: a sign, some texts, and perhaps bytes. */
record Message(Sign sign, List<String> texts, ByteBuffer bytes) {
  /** The names cross the socket, so they stay as they are. */
  enum Sign {
    /** From the holder, first: the version of the protocol. */
    HELLO,
    /** From the caller: a task; and the holder's word that it begins, and how it ended. */
    TASK,
    BEGUN,
    REPLY,
    /** From the caller, at any time: end the task. */
    STOP,
    /** From the holder, not answered. */
    PROGRESS,
    /** From the holder, each answered by DONE or FAILED. */
    OUTPUT,
    ASK_SECRET,
    DESCRIBE,
    LIST,
    MAKE_FOLDER,
    OPEN_READ,
    OPEN_WRITE,
    READ,
    WRITE,
    CLOSE,
    DONE,
    FAILED
  }

  static Message of(Sign sign, String... texts) {
    return of(sign, List.of(texts));
  }

  static Message of(Sign sign, List<String> texts) {
    return new Message(sign, texts, ByteBuffer.allocate(0));
  }

  static Message of(Task task) {
    List<String> texts = new ArrayList<>(List.of(task.kind().name()));
    for (String name : task.arguments().keySet()) {
      texts.add(name);
      texts.add(Integer.toString(task.all(name).size()));
      texts.addAll(task.all(name));
    }
    return of(Sign.TASK, texts);
  }

  static Message of(Reply reply) {
    List<String> texts =
        new ArrayList<>(
            List.of(reply.failure(), reply.account(), reply.stand(), String.valueOf(reply.quit())));
    texts.addAll(reply.words());
    return of(Sign.REPLY, texts);
  }

  String text(int index) {
    return texts.get(index);
  }

  byte[] content() {
    byte[] content = new byte[bytes.remaining()];
    bytes.duplicate().get(content);
    return content;
  }

  /** Fails with an {@link IOException} if the task is of a kind that this release lacks. */
  Task asTask() throws IOException {
    Map<String, List<String>> arguments = new HashMap<>();
    for (int at = 1; at < texts.size(); ) {
      int end = at + 2 + Integer.parseInt(text(at + 1));
      arguments.put(text(at), texts.subList(at + 2, end));
      at = end;
    }
    try {
      return new Task(Task.Kind.valueOf(text(0)), arguments);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "The process that holds the database is an older Froglingo, which lacks this command.",
          e);
    }
  }

  Reply asReply() {
    return new Reply(
        text(0), texts.subList(4, texts.size()), text(1), text(2), Boolean.parseBoolean(text(3)));
  }

  /** Without the texts, which may hold a password. */
  @Override
  public String toString() {
    return sign.name();
  }
}
