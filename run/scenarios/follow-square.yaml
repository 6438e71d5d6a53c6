# FollowMe's square test, in simulation: a car copies its leader by accelerometer, compass and radio.
# Copy this file anywhere and edit it. docs/scenarios.md lists every key.
format: 1

rate: 16 # Hz

vehicles:
  leader:
    vehicle: followme-leader
    plugins: {estimator: inertial, behavior: lead, controller: pure-pursuit}
    parameters:
      lead: {pattern: square, length: 15, speed: 2} # m, m/s
    start: {at: [0, 0], heading_deg: 0}
    world: {start: {at: [0, 0], heading_deg: 0}}
  follower: # beside it, 1.8 m to the left
    vehicle: followme
    follows: leader
    plugins: {estimator: inertial, behavior: mimic, controller: [fuzzy, pure-pursuit]}
    start: {at: [0, 1.8], heading_deg: 0}
    world: {start: {at: [0, 1.8], heading_deg: 0}}

parameters:
  guard: # nothing measures where the cars are, so the guard cannot go by that
    max_uncertainty: 1000 # m
    stop_for_obstacles: false

# The truth, which no plugin sees.
world:
  body:
    model: pedal-car # with the drivetrain of its vehicle, unless one is given here
    steering_lag: 0.2 # s
    motor_timeout: 0.5 # s
  devices:
    accelerometer: {lean_deg: 0.3, wander_deg: 0.15, wander_time: 5}
    compass: {noise_deg: 4, offset_x: 40, offset_y: -25, scale_y: 1.1}
    radio: {loss: 0.013}
