package org.froglingo.engine.local;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.froglingo.engine.local.Message.Sign;
import org.froglingo.term.Fault;
import org.jspecify.annotations.Nullable;

/** The caller's end of the socket. It uses no class of the store, so it starts quickly. */
public final class Call implements Conversation {
  private static final long MILLIS_TO_ANSWER = 3000;

  private final Wire wire;
  private final Caller caller;

  private Call(Wire wire, Caller caller) {
    this.wire = wire;
    this.caller = caller;
  }

  /** Connects to whoever holds the database in a folder; null if nobody answers. */
  public static @Nullable Call to(Path database, Caller caller) {
    if (!Files.exists(SocketPath.in(database).getParent())) {
      return null;
    }
    Wire wire = null;
    try (SocketPath path = new SocketPath(database)) {
      wire = new Wire(SocketChannel.open(path.address()));
      if (!wire.answersWithin(MILLIS_TO_ANSWER)) {
        wire.close();
        return null; // Such as a shell that was suspended with Ctrl-Z.
      } else if (wire.receive().text(0).equals(Wire.VERSION)) {
        return new Call(wire, caller);
      }
      wire.close();
      throw Fault.STORE.of(
          "Another release of Froglingo holds the database " + database + "; use its own frog.");
    } catch (IOException e) {
      if (wire != null) {
        wire.close();
      }
      return null; // The socket is left from a crash, or its holder is just leaving.
    }
  }

  @Override
  public Reply perform(Task task) {
    boolean began = false;
    try (LentDisk disk = new LentDisk(caller.disk(), task)) {
      wire.send(Message.of(task));
      began = wire.receive().sign() == Sign.BEGUN;
      if (caller.isStopped()) {
        stop();
      }
      for (Message message = wire.receive(); ; message = wire.receive()) {
        if (message.sign() == Sign.REPLY) {
          return message.asReply();
        } else if (message.sign() == Sign.PROGRESS) {
          caller
              .disk()
              .progress(
                  message.text(0),
                  Long.parseLong(message.text(1)),
                  Long.parseLong(message.text(2)));
        } else {
          wire.send(answer(message, disk));
        }
      }
    } catch (IOException e) {
      wire.close();
      throw new HolderGone(began);
    }
  }

  private Message answer(Message question, LentDisk disk) {
    try {
      if (question.sign() == Sign.OUTPUT) {
        byte[] content = question.content();
        caller.write(content, 0, content.length);
        return Message.of(Sign.DONE);
      } else if (question.sign() == Sign.ASK_SECRET) {
        String secret = caller.askSecret(question.text(0));
        return secret == null ? Message.of(Sign.DONE) : Message.of(Sign.DONE, secret);
      }
      return disk.answer(question);
    } catch (IOException e) {
      return LentDisk.failed(e);
    } catch (UncheckedIOException e) {
      return LentDisk.failed(new IOException(Causes.of(e), e));
    }
  }

  @Override
  public void stop() {
    try {
      wire.send(Message.of(Sign.STOP));
    } catch (IOException e) {
      wire.close();
    }
  }

  @Override
  public void close() {
    wire.close();
  }
}
