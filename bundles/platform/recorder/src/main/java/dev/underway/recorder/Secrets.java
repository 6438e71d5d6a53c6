package dev.underway.recorder;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.plugin.Health;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Keeps passwords out of recordings, which get passed around. */
final class Secrets {
  private static final String HIDDEN = "(hidden)";
  private static final String SECRET =
      "(pass(word|wd|phrase)|secret|token|credentials?|(api|access|private)_?key)";
  private static final Pattern SECRET_KEY = Pattern.compile("(?i).*\\.(.*_)?" + SECRET);
  private static final Pattern SECRET_IN_TEXT = Pattern.compile("(?i)" + SECRET + "=[^,\\s\"]+");
  private static final Pattern LOGIN_IN_VALUE = Pattern.compile("(?s)^(\\w+://)?[^@]*:.*@");
  private static final Pattern LOGIN_IN_TEXT = Pattern.compile("://\\S*@");

  private Secrets() {}

  static Header hide(Header header) {
    VehicleSetup setup = header.setup();
    Map<String, Setting> parameters = new TreeMap<>(setup.parameters());
    parameters.replaceAll((key, it) -> new Setting(value(key, it.value()), it.origin()));
    return new Header(
        header.name(),
        header.release(),
        header.started(),
        header.period(),
        header.seed(),
        new VehicleSetup(
            setup.vehicle(),
            setup.site(),
            setup.drivers(),
            setup.plugins(),
            parameters,
            setup.swaps(),
            setup.mission(),
            setup.start(),
            setup.departure()),
        header.plugins(),
        header.ground());
  }

  static Entry hide(Entry entry) {
    CycleRecord cycle = entry.cycle();
    if (cycle.events().isEmpty() && cycle.steps().isEmpty()) {
      return entry;
    }
    return new Entry(
        entry.edited(
            cycle.command(),
            cycle.events().stream().map(Secrets::hide).toList(),
            cycle.steps().stream().map(Secrets::hide).toList()),
        entry.truth(),
        entry.mission(),
        entry.missedCycles(),
        entry.driven(),
        entry.earlier());
  }

  private static Event hide(Event event) {
    if (event instanceof Event.ParameterChange change) {
      return new Event.ParameterChange(change.key(), value(change.key(), change.value()));
    } else if (event instanceof Event.DeviceChange change) {
      Health health = new Health(change.health().state(), text(change.health().reason()));
      return new Event.DeviceChange(change.device(), health);
    } else if (event instanceof Event.Fault fault) {
      return new Event.Fault(fault.plugin(), text(fault.reason()));
    } else if (event instanceof Event.Note note) {
      Map<String, String> values = new TreeMap<>(note.values());
      values.replaceAll((key, it) -> text(it));
      return new Event.Note(note.subject(), text(note.message()), values);
    }
    return event instanceof Event.Notice notice ? new Event.Notice(text(notice.message())) : event;
  }

  /** Two words may be a parameter's key and value. */
  private static CycleRecord.Step hide(CycleRecord.Step step) {
    List<String> words = step.words();
    return new CycleRecord.Step(
        step.action(),
        words.size() == 2
            ? List.of(words.get(0), value(words.get(0), words.get(1)))
            : words.stream().map(Secrets::text).toList(),
        step.numbers());
  }

  private static String value(String key, String value) {
    return SECRET_KEY.matcher(key).matches() && !value.isEmpty()
        ? HIDDEN
        : text(LOGIN_IN_VALUE.matcher(value).replaceFirst("$1" + HIDDEN + "@"));
  }

  private static String text(String text) {
    String open = SECRET_IN_TEXT.matcher(text).replaceAll("$1=" + HIDDEN);
    return LOGIN_IN_TEXT.matcher(open).replaceAll("://" + HIDDEN + "@");
  }
}
