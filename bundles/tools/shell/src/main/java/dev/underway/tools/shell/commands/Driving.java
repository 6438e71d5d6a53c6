package dev.underway.tools.shell.commands;

import static dev.underway.tools.shell.commands.Command.Group.DRIVE;
import static dev.underway.tools.shell.commands.Invocation.await;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.keys.Role;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The commands that make a vehicle move or stand. */
final class Driving {
  private static final long REPEAT_MILLIS = 50;
  private static final double DRIVE_SECONDS = 1;

  /** Counts the commands that have taken the wheel, in any session. */
  private long turn;

  /**
   * Felix's name for stopping a bundle is also what anyone types in a panic, perhaps as "stop now".
   */
  static Command stop(Command ofBundles, Predicate<String> meansBundle) {
    Predicate<List<String>> isPanic = words -> words.stream().noneMatch(meansBundle);
    return new Command(
            DRIVE,
            "stop [BUNDLE...]",
            "the emergency stop; given bundles, " + ofBundles.summary(),
            call -> {
              if (isPanic.test(call.arguments())) {
                emergencyStop(call);
              } else {
                ofBundles.run(call);
              }
            },
            ofBundles.completer())
        .needing(words -> isPanic.test(words) ? Role.VIEWER : Role.OWNER);
  }

  List<Command> commands() {
    return List.of(
        new Command(
                DRIVE, "estop [REASON...]", "latches the emergency stop", Driving::emergencyStop)
            .needing(words -> Role.VIEWER),
        new Command(DRIVE, "release", "releases the emergency stop, into hold", Driving::release),
        new Command(
                DRIVE,
                "mode [MODE]",
                "shows the mode, or enters hold, manual, auto or calibrate",
                this::mode,
                call -> modes().stream())
            .needing(words -> words.isEmpty() ? Role.VIEWER : Role.DEVELOPER),
        new Command(
            DRIVE,
            "drive M_PER_S RAD_PER_S [SECONDS]",
            "drives by hand, for one second unless told",
            this::drive),
        RouteLoading.command(),
        RouteSaving.command(),
        new RouteRecording().command(),
        LaneChanging.command(),
        GoalSetting.command(),
        new Command(DRIVE, "abort", "drops the route, so that the vehicle stops", Driving::abort));
  }

  /** Stops every vehicle of the process: in an emergency, nobody should have to choose. */
  private static void emergencyStop(Invocation call) throws InterruptedException {
    String reason =
        call.arguments().isEmpty() ? "from the shell" : String.join(" ", call.arguments());
    List<CompletableFuture<Void>> stops =
        call.vehicles().all().stream().map(vehicle -> vehicle.stop(reason)).toList();
    for (CompletableFuture<Void> stop : stops) {
      await(stop);
    }
    call.print("Emergency stop. To go on: 'release', then 'mode auto'.");
  }

  private static void release(Invocation call) throws InterruptedException {
    await(call.vehicle().release());
    call.print("Released.");
  }

  private static void abort(Invocation call) throws InterruptedException {
    await(call.vehicle().abort());
    call.print("The route is dropped.");
  }

  private void mode(Invocation call) throws InterruptedException {
    if (call.arguments().isEmpty()) {
      call.print(call.vehicle().status().mode());
      return;
    }
    Mode mode =
        Stream.of(Mode.values())
            .filter(each -> each.toString().equals(call.argument(0)))
            .findFirst()
            .orElseThrow(() -> RefusedException.unknown("mode", call.argument(0), modes()));
    takeTurn();
    await(call.vehicle().enter(mode));
    call.print(mode);
  }

  /** Repeats the motion only while its caller is there, and nobody else has changed the mode. */
  private void drive(Invocation call) throws InterruptedException {
    Twist motion =
        new Twist(
            Invocation.number("speed", call.argument(0)),
            Invocation.number("turn rate", call.argument(1)));
    double seconds =
        call.arguments().size() > 2 ? Invocation.positive("time", call.argument(2)) : DRIVE_SECONDS;
    Operations vehicle = call.vehicle();
    long mine = takeTurn();
    await(vehicle.drive(motion));
    double end = time(vehicle.status()) + seconds;
    while (time(vehicle.status()) < end && call.visitor().present().getAsBoolean()) {
      call.user().require(Role.DEVELOPER, "driving");
      vehicle.heartbeat();
      Thread.sleep(REPEAT_MILLIS);
      await(repeat(mine, vehicle, motion));
    }
    await(repeat(mine, vehicle, Twist.ZERO));
  }

  private synchronized long takeTurn() {
    return ++turn;
  }

  /** A repeat that was queued just behind another's "mode hold" would undo it. */
  private synchronized CompletableFuture<Void> repeat(long mine, Operations vehicle, Twist motion) {
    requireByHand(vehicle.status());
    if (turn != mine) {
      throw new RefusedException("cut short: another command has taken over");
    }
    return vehicle.drive(motion);
  }

  private static void requireByHand(Status status) {
    if (status.emergencyStop().isPresent()) {
      throw new RefusedException("cut short by an emergency stop: " + status.emergencyStop().get());
    }
    if (status.mode() != Mode.MANUAL && status.mode() != Mode.CALIBRATE) {
      throw new RefusedException("cut short: the mode is now " + status.mode());
    }
  }

  private static double time(Status status) {
    return status.last().map(last -> last.time()).orElse(0.0);
  }

  private static List<String> modes() {
    return Stream.of(Mode.values()).map(Mode::toString).toList();
  }
}
