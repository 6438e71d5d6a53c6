package dev.underway.recorder;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables that a recording can be exported as, in CSV. Numbers read back to the same bits. */
public enum Export {
  CYCLES(
      "x,y,heading,position_sigma,true_x,true_y,true_heading,requested_v,requested_omega,v,omega,"
          + "stage,lap,along,mode,restraint,estimator,behavior,controller,lane,collisions",
      Export::cycle),
  MEASUREMENTS("taken,sensor,kind,target,index,value,variance", Export::measurements),
  MESSAGES("kind,to,index,value", Export::messages),
  SIGNALS("name,value", Export::signals),
  EVENTS("kind,message", Export::events),
  SHADOWS("answered,slot,plugin,x,y,heading,v,omega,reference,along", Export::shadows);

  private interface Rows {
    Stream<Row> of(Entry entry, Kinematics kinematics);
  }

  private final String columns;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Rows rows;

  Export(String columns, Rows rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /** The table that a user named. */
  public static Export named(String name) {
    List<String> names = Stream.of(values()).map(it -> lower(it.name())).toList();
    if (!names.contains(name)) {
      throw RefusedException.unknown("table", name, names);
    }
    return values()[names.indexOf(name)];
  }

  /** The first line. */
  public String header() {
    return "cycle,t," + columns + "\n";
  }

  /** The lines for one cycle; perhaps none. */
  public String lines(Header header, Entry entry) {
    String start = entry.cycle().number() + "," + entry.cycle().time();
    return rows.of(entry, header.setup().vehicle().kinematics())
        .map(row -> start + row.cells + "\n")
        .collect(Collectors.joining());
  }

  private static Stream<Row> cycle(Entry entry, Kinematics kinematics) {
    CycleRecord cycle = entry.cycle();
    Progress progress = cycle.guidance().progress();
    Row row =
        new Row().pose(cycle.estimate()).number(cycle.estimate().map(Estimate::positionSigma));
    row.number(entry.truth().map(it -> it.position().x()));
    row.number(entry.truth().map(it -> it.position().y()));
    row.number(entry.truth().flatMap(TruePose::heading).map(Rotation::radians));
    row.motion(Optional.of(kinematics.motion(cycle.requested())));
    row.motion(Optional.of(kinematics.motion(cycle.command())));
    row.text(lower(progress.stage().name())).number(progress.lap()).number(progress.along());
    row.text(cycle.mode()).text(cycle.restraint());
    for (Slot slot : Slot.values()) {
      row.text(Objects.toString(cycle.active().get(slot), ""));
    }
    row.number(entry.mission().map(it -> it.route().lane() + 1));
    return Stream.of(row.number(entry.truth().map(TruePose::collisions)));
  }

  private static Stream<Row> measurements(Entry entry, Kinematics unused) {
    return entry.cycle().measurements().stream()
        .flatMap(it -> indexes(it.values()).mapToObj(i -> value(it, i)));
  }

  private static Row value(Measurement it, int index) {
    Row row = new Row().number(it.time()).text(it.sensor()).text(it.kind()).text(it.target());
    return row.number(index).number(it.values(), index).number(it.variances(), index);
  }

  private static Stream<Row> messages(Entry entry, Kinematics unused) {
    return entry.cycle().messages().stream()
        .flatMap(it -> indexes(it.values()).mapToObj(i -> value(it, i)));
  }

  private static Row value(Message it, int index) {
    return new Row().text(it.kind()).text(it.to()).number(index).number(it.values(), index);
  }

  /** What has no values still gets a row. */
  private static IntStream indexes(Numbers values) {
    return IntStream.range(0, Math.max(1, values.size()));
  }

  private static Stream<Row> signals(Entry entry, Kinematics unused) {
    return entry.cycle().signals().stream().map(it -> new Row().text(it.name()).number(it.value()));
  }

  private static Stream<Row> events(Entry entry, Kinematics unused) {
    return entry.cycle().events().stream()
        .map(it -> new Row().text(it.getClass().getSimpleName()).text(it.message()));
  }

  private static Stream<Row> shadows(Entry entry, Kinematics kinematics) {
    return entry.cycle().shadows().stream().map(it -> shadow(it, kinematics));
  }

  private static Row shadow(CycleRecord.ShadowOutput shadow, Kinematics kinematics) {
    Optional<Guidance> guidance = output(shadow, Guidance.class);
    Row row = new Row().number(shadow.time()).text(shadow.slot()).text(shadow.plugin());
    row.pose(output(shadow, Estimate.class));
    row.motion(output(shadow, Command.class).map(kinematics::motion));
    row.text(guidance.map(it -> lower(it.reference().kind().name())).orElse(""));
    return row.number(guidance.map(it -> it.progress().along()));
  }

  private static <T> Optional<T> output(CycleRecord.ShadowOutput shadow, Class<T> type) {
    return Optional.of(shadow.output()).filter(type::isInstance).map(type::cast);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Cells, each after its comma. */
  private static final class Row {
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]|[\t\r]");

    final StringBuilder cells = new StringBuilder();

    Row number(Number value) {
      cells.append(',').append(value);
      return this;
    }

    Row number(Numbers values, int index) {
      return index < values.size() ? number(values.get(index)) : text("");
    }

    Row number(Optional<? extends Number> value) {
      return value.map(this::number).orElseGet(() -> text(""));
    }

    Row pose(Optional<Estimate> estimate) {
      Optional<Pose> pose = estimate.map(Estimate::pose);
      number(pose.map(Pose::x)).number(pose.map(Pose::y));
      return number(pose.map(it -> it.heading().radians()));
    }

    Row motion(Optional<Twist> motion) {
      return number(motion.map(Twist::speed)).number(motion.map(Twist::turnRate));
    }

    /** An apostrophe keeps a spreadsheet from taking text for a formula. */
    Row text(Object value) {
      String text = (FORMULA.matcher(value.toString()).lookingAt() ? "'" : "") + value;
      boolean quoted = text.chars().anyMatch(it -> ",;\"\t\r\n".indexOf(it) >= 0);
      cells.append(',').append(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
      return this;
    }
  }
}
