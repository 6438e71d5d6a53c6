# Six model cars lap two ovals that cross twice, and agree by radio who may go, in simulation.
# Copy this file anywhere and edit it. docs/traffic.md explains the traffic lights.
format: 1

vehicle: gulliver
site: crossroads
rate: 100 # Hz
duration: 600 # s
speed: 1 # m/s
loop: true

vehicles: # along and spacing are in m
  west: {route: oval, count: 3, along: 4, spacing: 3}
  east: {route: cross-oval, count: 3, along: -1, spacing: 3}

plugins: # the one in control, then its fallbacks
  estimator: [ekf, dead-reckoning]
  behavior: lanes # no other stops for the lights
  controller: [arc, pure-pursuit]

parameters:
  lanes.join_nearest: true # each sets off from where it stands
  lanes.fleet: 6 # the cars that use the crossings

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
    radio: {loss: 0.1, jitter: 0.08} # s, beyond its latency of 0.02 s
