package org.froglingo.engine.local;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.froglingo.engine.Database;
import org.froglingo.engine.local.Message.Sign;
import org.froglingo.exchange.Disk;
import org.jspecify.annotations.Nullable;

/**
 * The holder's end of one connection. One thread does the tasks; another only listens, so that a
 * Ctrl-C or a caller's death is noticed in the middle of one.
 */
final class Visit implements Caller {
  /** A load holds the writer's lock while it waits for a file; a frozen caller must not keep it. */
  private static final int PATIENCE_SECONDS = 30;

  private static final Message END = Message.of(Sign.STOP);

  private final Database database;
  private final Wire wire;
  private final Runnable giveWay;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
  private final Thread listener = new Thread(this::listen, "frog-socket-in");
  private final Thread worker = new Thread(this::work, "frog-socket-task");
  private final Object asking = new Object();
  private volatile boolean stopped;
  private volatile boolean ending;
  private boolean busy;
  private long begun;
  private boolean dismissed;

  Visit(Database database, Wire wire, Runnable giveWay) {
    this.giveWay = giveWay;
    this.database = database;
    this.wire = wire;
  }

  void start() {
    for (Thread thread : List.of(listener, worker)) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void listen() {
    try {
      while (true) {
        Message message = wire.receive();
        if (message.sign() == Sign.STOP) {
          stopped = true;
        } else {
          stopped &= message.sign() != Sign.TASK;
          inbox.add(message);
        }
      }
    } catch (IOException e) {
      // The caller has left, or this end has hung up.
    } finally {
      hangUp();
    }
  }

  private void work() {
    try {
      wire.send(Message.of(Sign.HELLO, Wire.VERSION));
      Clerk clerk = new Clerk(database, this, giveWay);
      for (Message next = inbox.take(); next.sign() == Sign.TASK && setBusy(true); ) {
        wire.send(Message.of(Sign.BEGUN));
        wire.send(Message.of(perform(clerk, next)));
        next = setBusy(false) ? inbox.take() : END;
      }
    } catch (IOException | InterruptedException e) {
      // Nobody is left to tell.
    } finally {
      hangUp();
    }
  }

  private static Reply perform(Clerk clerk, Message task) {
    try {
      return clerk.perform(task.asTask());
    } catch (IOException e) {
      return Reply.failure(Causes.of(e));
    }
  }

  /** Returns whether the visit goes on. */
  private synchronized boolean setBusy(boolean now) {
    busy = now;
    begun += now ? 1 : 0;
    return !dismissed;
  }

  /** Tells whether the task that is under way now, if any, is still running. */
  synchronized BooleanSupplier underWay() {
    long task = begun;
    return () -> isRunning(task);
  }

  private synchronized boolean isRunning(long task) {
    return busy && begun == task && worker.isAlive();
  }

  /** Ends the visit after the task under way. The caller takes its next one elsewhere. */
  synchronized void dismiss() {
    dismissed = true;
    if (!busy) {
      hangUp();
    }
  }

  void stop() {
    ending = true;
  }

  void hangUp() {
    stop();
    wire.close();
    inbox.add(END);
  }

  boolean hasEnded() {
    return !worker.isAlive() && !listener.isAlive();
  }

  void tell(Message notice) {
    try {
      wire.send(notice);
    } catch (IOException e) {
      hangUp();
    }
  }

  /** Has the caller do something. What failed there is thrown here. */
  Message ask(Message question) throws IOException {
    synchronized (asking) {
      return exchange(question);
    }
  }

  private Message exchange(Message question) throws IOException {
    wire.send(question);
    boolean waitsForUser = question.sign() == Sign.OUTPUT || question.sign() == Sign.ASK_SECRET;
    Message answer = null;
    try {
      while (answer == null) {
        answer = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (answer == null && !waitsForUser && database.store().isContended()) {
          hangUp();
        }
      }
    } catch (InterruptedException e) {
      hangUp();
      throw new InterruptedIOException("The server is stopping.");
    }
    if (answer.sign() == Sign.FAILED) {
      throw RemoteDisk.failure(answer);
    } else if (answer.sign() != Sign.DONE) {
      hangUp();
      throw new IOException("The command that asked for this has gone.");
    }
    return answer;
  }

  @Override
  public Disk disk() {
    return new RemoteDisk(this);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ask(new Message(Sign.OUTPUT, List.of(), ByteBuffer.wrap(bytes, offset, length)));
  }

  @Override
  public @Nullable String askSecret(String prompt) {
    try {
      List<String> answer = ask(Message.of(Sign.ASK_SECRET, prompt)).texts();
      return answer.isEmpty() ? null : answer.get(0);
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  public boolean isStopped() {
    return stopped || ending;
  }
}
