package dev.underway.recorder;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.vehicle.Command;
import dev.underway.recorder.protobuf.Codec;
import java.util.List;

/** A channel of a recording. A cycle's other messages come before the one on {@link #CYCLE}. */
record Topic<T>(int id, String name, Class<T> type, Codec<T> codec) {
  static final Topic<Header> HEADER = of(1, "/header", Header.class);
  static final Topic<CycleRecord> CYCLE = of(2, "/cycle", CycleRecord.class);
  static final Topic<TruePose> TRUTH = of(3, "/truth", TruePose.class);
  static final Topic<Standing> STANDING = of(4, "/standing", Standing.class);
  static final Topic<Timing> TIMING = of(5, "/timing", Timing.class);
  static final Topic<Command> DRIVEN = of(6, "/driven", Command.class);
  static final Topic<Foxglove.PoseInFrame> POSE = of(7, "/view/pose", Foxglove.PoseInFrame.class);
  static final Topic<Foxglove.PoseInFrame> TRUE_POSE =
      of(8, "/view/true_pose", Foxglove.PoseInFrame.class);
  static final Topic<Foxglove.PosesInFrame> ROUTE =
      of(9, "/view/route", Foxglove.PosesInFrame.class);
  static final Topic<Foxglove.LocationFix> LOCATION =
      of(10, "/view/location", Foxglove.LocationFix.class);
  static final Topic<Foxglove.Log> LOG = of(11, "/view/log", Foxglove.Log.class);

  static final List<Topic<?>> ALL =
      List.of(
          HEADER, CYCLE, TRUTH, STANDING, TIMING, DRIVEN, POSE, TRUE_POSE, ROUTE, LOCATION, LOG);

  /** Written when it changes. */
  record Timing(long missedCycles) {}

  private static <T> Topic<T> of(int id, String name, Class<T> type) {
    return new Topic<>(id, name, type, Codec.of(type));
  }
}
