# A model car laps an oval with two lanes by UWB ranges and a compass, in simulation.
# Copy this file anywhere and edit it. docs/scenarios.md lists every key.
format: 1

vehicle: gulliver
site: uwb-grid
rate: 100 # Hz

route:
  lanes: oval # a shipped name, a path from this file, or a list of points for each lane
  changes: [] # such as {time: 20, to_lane: 2}
speed: 3 # m/s
loop: true

plugins: # the one in control, then its fallbacks
  estimator: [ekf, dead-reckoning]
  behavior: [lanes, route]
  controller: [arc, pure-pursuit]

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
