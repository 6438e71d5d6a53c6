package dev.underway.tools.shell;

import java.util.ArrayDeque;
import java.util.Collections;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes OSGi's own log on to slf4j. It is where a component that cannot start is reported. */
@Component
public final class LogBridge {
  private final LogReaderService reader;
  private final LogListener listener = LogBridge::forward;

  @Activate
  public LogBridge(@Reference LogReaderService reader) {
    this.reader = reader;
    var newestFirst = new ArrayDeque<>(Collections.list(reader.getLog()));
    newestFirst.descendingIterator().forEachRemaining(LogBridge::forward);
    reader.addLogListener(listener);
  }

  @Deactivate
  void deactivate() {
    reader.removeLogListener(listener);
  }

  private static void forward(LogEntry entry) {
    Logger log = LoggerFactory.getLogger("osgi");
    Throwable thrown = entry.getException();
    String message = entry.getMessage() + (thrown == null ? "" : ": " + rootCause(thrown));
    switch (entry.getLogLevel()) {
      case ERROR -> log.error(message, thrown);
      case WARN -> log.warn(message, thrown);
      default -> log.debug(message, thrown);
    }
  }

  private static Throwable rootCause(Throwable thrown) {
    Throwable cause = thrown.getCause();
    return cause == null ? thrown : rootCause(cause);
  }
}
