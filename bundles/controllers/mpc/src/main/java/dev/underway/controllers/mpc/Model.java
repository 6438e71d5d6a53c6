package dev.underway.controllers.mpc;

import dev.underway.api.vehicle.Command;
import java.util.List;

/** How a kind of vehicle answers its commands, and which commands it may be given. */
interface Model {
  Input input(Command command);

  Command command(Input input);

  /** The turn rate that an input really gives once the steering has settled, in rad/s. */
  double turnRate(Input input);

  /** About how much turn rate one unit of {@link Input#turn} gives at a speed. Never zero. */
  double turnGain(double speed);

  /** The time constant of the steering, in s. */
  double lag();

  /** The limits on inputs close to one. */
  List<Band> limits(Input near);

  /** The limits on the change per second from an input. */
  List<Band> rateLimits(Input from);

  /** The state after an input has held for some seconds, which must be more than zero. */
  default State advance(State state, Input input, double seconds) {
    double behind = state.turn() - input.turn();
    double left = lag() == 0 ? 0 : StrictMath.exp(-seconds / lag());
    double meanTurn = input.turn() + behind * (1 - left) * lag() / seconds;
    double turnRate = turnRate(new Input(input.speed(), meanTurn));
    return new State(
        state.pose().advanced(input.speed() * seconds, turnRate * seconds),
        input.turn() + behind * left);
  }
}
