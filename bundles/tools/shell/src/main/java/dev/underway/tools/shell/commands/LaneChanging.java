package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.Operations;
import dev.underway.keys.Role;

/** The command that shows and changes the lane. */
final class LaneChanging {
  private LaneChanging() {}

  static Command command() {
    return new Command(
            Command.Group.DRIVE,
            "lane [NUMBER]",
            "shows the lane, or changes to another",
            LaneChanging::run)
        .needing(words -> words.isEmpty() ? Role.VIEWER : Role.DEVELOPER);
  }

  private static void run(Invocation call) throws InterruptedException {
    Operations vehicle = call.vehicle();
    if (call.arguments().isEmpty()) {
      Route route =
          vehicle
              .status()
              .mission()
              .orElseThrow(() -> new RefusedException("the vehicle has no route"))
              .route();
      call.print("lane " + (route.lane() + 1) + " of " + route.lanes().size());
      return;
    }
    String typed = call.argument(0);
    if (!typed.matches("\\d{1,6}")) {
      throw new RefusedException("a lane is a whole number from 1, not '" + typed + "'");
    }
    Invocation.await(vehicle.changeLane(Integer.parseInt(typed) - 1));
    call.print("Changing to lane " + typed + ".");
  }
}
