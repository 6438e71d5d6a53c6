# A skid-steered field robot drives five legs by RTK GNSS and a compass, in simulation.
# Copy this file anywhere and edit it. docs/scenarios.md lists every key.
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

plugins: # the one in control, then its fallbacks
  estimator: [ekf, dead-reckoning]
  behavior: route
  controller: [helmsman, pure-pursuit]

parameters: {} # each as plugin.parameter: value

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
