# ALTAR's design of 2011 as published, on the vehicle, site, route and world of field.
# docs/altar.md compares it with the default plugins.
format: 1

vehicle: altar # a shipped name, a path from this file, or the keys themselves
site: aalborg
rate: 20 # Hz

route: # metres east and north; or the path of a route file
  - [0, 0]
  - [20, 0]
  - [20, 20]
  - [5, 5]
  - [0, 20]
  - [0, 0]
speed: 1.3 # m/s
loop: false

plugins:
  estimator: gnss-compass
  behavior: route
  controller: helmsman
parameters:
  compass: {glitch_jump: 10, glitch_settling: 0} # degaussing reaches the controller
  route: {rounding: false, max_cut: 7} # one straight leg at a time
  helmsman:
    aim_distance: 2 # m
    aim_time: 0
    end_divisor: 2
    speed_gain: 1
    turn_gain: 2
    min_side_speed: 0.2 # m/s
    feed_forward: false
    slip_compensation: false
# The truth, which no plugin sees. Without a world, the vehicle's own drivers run.
world:
  body:
    model: skid-steer
    top_speed: 2.59 # m/s, of each side
    acceleration: 2.12 # m/s^2
    braking: 2.73 # m/s^2
    turn_factor: [0.6, 0.8] # of the kinematic turn rate, drawn by seed
    ground_sigma: 0.02 # rad/m
    ground_length: 1 # m
    motor_timeout: 0.5 # s
  devices:
    compass:
      offset_x: -36.5
      offset_y: 12.5
      scale_x: 1.005
      scale_y: 0.851
      mount_error_deg: 4 # at most, drawn by seed
      degauss_period: 3 # s
      degauss_duration: 0.2 # s
      degauss_share: 0.21
