package dev.underway.tools.ssh;

import static java.util.Objects.requireNonNull;

import dev.underway.tools.shell.remote.RemoteShell;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.sshd.server.Environment;
import org.apache.sshd.server.ExitCallback;
import org.apache.sshd.server.channel.ChannelSession;
import org.apache.sshd.server.command.Command;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs what a channel has asked for on a thread of its own, and gives its exit status. */
final class Job implements Command {
  private static final Logger LOG = LoggerFactory.getLogger(Job.class);

  /** Says whether it succeeded. */
  interface Work {
    boolean on(Visit visit) throws IOException;
  }

  private final Work work;
  private final RemoteShell shell;
  private InputStream in = InputStream.nullInputStream();
  private OutputStream out = OutputStream.nullOutputStream();
  private OutputStream err = OutputStream.nullOutputStream();
  private @Nullable ExitCallback exit;
  private volatile boolean open = true;

  Job(Work work, RemoteShell shell) {
    this.work = work;
    this.shell = shell;
  }

  static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, 0, false);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void setInputStream(InputStream in) {
    this.in = in;
  }

  @Override
  public void setOutputStream(OutputStream out) {
    this.out = out;
  }

  @Override
  public void setErrorStream(OutputStream err) {
    this.err = err;
  }

  @Override
  public void setExitCallback(ExitCallback exit) {
    this.exit = exit;
  }

  @Override
  public void start(ChannelSession channel, Environment environment) {
    Escort escort = channel.getSession().getAttribute(Gate.ESCORT);
    Visit visit =
        new Visit(shell, escort.visitor(() -> open && channel.isOpen()), environment, in, out, err);
    thread("underway-ssh-session", () -> run(visit)).start();
  }

  @Override
  public void destroy(ChannelSession channel) {
    open = false;
  }

  private void run(Visit visit) {
    boolean succeeded = false;
    try {
      succeeded = work.on(visit);
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("an SSH channel has ended: {}", e.toString());
    } finally {
      requireNonNull(exit).onExit(succeeded ? 0 : 1);
    }
  }
}
