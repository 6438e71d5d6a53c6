package dev.underway.drivers.serial.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What one device has waiting to be written. Its lock is never held during I/O. */
final class Outbox {
  /** About a third of a second at 115200 baud. */
  private static final int MOST_STREAM_BYTES = 4096;

  private final Deque<byte[]> urgent = new ArrayDeque<>();
  private final Map<String, byte[]> commands = new LinkedHashMap<>();
  private final Deque<byte[]> stream = new ArrayDeque<>();
  private int streamBytes;
  private boolean open;

  /** Starts afresh, with the bytes that go before all others. */
  synchronized void open(byte[] first) {
    shut(first);
    open = true;
  }

  /** Drops all that waits, and takes nothing after these bytes. */
  synchronized void shut(byte[] last) {
    open = false;
    urgent.clear();
    commands.clear();
    stream.clear();
    streamBytes = 0;
    if (last.length > 0) {
      urgent.add(last.clone());
    }
  }

  synchronized void replace(String topic, byte[] command) {
    if (open) {
      commands.put(topic, command.clone());
    }
  }

  synchronized boolean append(byte[] bytes) {
    if (!open || streamBytes >= MOST_STREAM_BYTES) {
      return false;
    }
    if (bytes.length > 0) {
      stream.add(bytes.clone());
      streamBytes += bytes.length;
    }
    return true;
  }

  synchronized Optional<byte[]> take() {
    if (!urgent.isEmpty()) {
      return Optional.of(urgent.remove());
    }
    if (!commands.isEmpty()) {
      return Optional.ofNullable(commands.remove(commands.keySet().iterator().next()));
    }
    Optional<byte[]> next = Optional.ofNullable(stream.poll());
    streamBytes -= next.map(bytes -> bytes.length).orElse(0);
    return next;
  }
}
