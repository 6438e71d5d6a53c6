package dev.underway.kernel.cycle;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands cycle records to observers. Any thread may subscribe. */
final class Feed {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);

  /** Records that an observer may be behind: 40 s at 100 Hz. */
  private static final int BACKLOG = 4096;

  private static final double DRAIN_SECONDS = 5;

  private final List<Reader> readers = new CopyOnWriteArrayList<>();
  private final boolean realTime;

  Feed(boolean realTime) {
    this.realTime = realTime;
  }

  Operations.Subscription subscribe(Consumer<CycleRecord> observer) {
    Reader reader = new Reader(observer);
    readers.add(reader);
    if (realTime) {
      reader.thread.start();
    }
    return reader;
  }

  void publish(CycleRecord record) {
    for (Reader reader : readers) {
      if (!realTime) {
        reader.deliver(record);
      } else if (reader.backlog.size() < BACKLOG) {
        reader.backlog.add(Optional.of(record));
      }
    }
  }

  void close() {
    readers.forEach(Reader::close);
  }

  private final class Reader implements Operations.Subscription {
    private final Consumer<CycleRecord> observer;
    private final BlockingQueue<Optional<CycleRecord>> backlog = new LinkedBlockingQueue<>();
    private final Thread thread = Threads.create("observer", this::read);

    Reader(Consumer<CycleRecord> observer) {
      this.observer = observer;
    }

    @Override
    public void close() {
      readers.remove(this);
      backlog.add(Optional.empty());
      if (!thread.equals(Thread.currentThread()) && !Threads.await(thread, DRAIN_SECONDS)) {
        thread.interrupt();
      }
    }

    private void read() {
      try {
        Optional<CycleRecord> next = backlog.take();
        while (next.isPresent() && deliver(next.get())) {
          next = backlog.take();
        }
      } catch (InterruptedException interrupted) {
        LOG.warn("An observer was cut off with {} records unread", backlog.size());
      }
    }

    private boolean deliver(CycleRecord record) {
      try {
        observer.accept(record);
        return true;
      } catch (Throwable thrown) {
        readers.remove(this);
        LOG.error("An observer failed, and gets no more records", thrown);
        return false;
      }
    }
  }
}
