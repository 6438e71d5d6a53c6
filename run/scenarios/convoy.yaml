# A leader and five followers drive three laps of the oval's inner lane, in simulation.
# The followers have no route: they drive the path that the leader tells them by radio.
format: 1

vehicle: gulliver
site: uwb-grid
rate: 100 # Hz

plugins:
  estimator: [ekf, dead-reckoning]
  controller: [arc, pure-pursuit]

parameters:
  guard.reaction_time: 0.02 # s; a follower at this gap must brake at once
  guard.min_neighbours: 5 # nobody sets off until all know where they are

vehicles:
  leader:
    route: oval
    laps: 3
    speed: 2 # m/s
    plugins: {behavior: [lanes, route]}
  follower:
    count: 5
    along: -1.5 # m along the leader's route
    spacing: 1.5
    plugins: {behavior: convoy}
    parameters: {convoy.leader: leader, convoy.gap: 1.5}
    follows: leader # and gap: what it is scored against
    gap: 1.5

# The truth, which no plugin sees.
world:
  body:
    model: car
    top_speed: 5 # m/s
    acceleration: 3 # m/s^2, and braking
    steering_lag: 0.1 # s
    steering_offset_deg: 1 # at most, drawn by seed
    grip: 4 # m/s^2 sideways
    motor_timeout: 0.5 # s
  devices:
    motor: {scale_error: 0.02} # of the tachometer; at most, drawn by seed
    uwb: {reach: 40, long_share: 0.02, least_detour: 0.3, most_detour: 2} # m
    compass:
      glitch_jump: 1 # its noise is no glitch
      zone_offset_deg: 20
      zone_along: 8 # m along the route, where the disturbed zone begins
      zone_length: 4 # m
    front: {reach: 4} # m
    radio: {loss: 0.2, jitter: 0.08} # s, beyond its latency
