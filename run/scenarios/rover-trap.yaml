# The Plymouth rover drives to a goal behind a U that opens towards it, in simulation. It has no map.
format: 1

vehicle: plymouth
rate: 20 # Hz

start: {at: [0, 0], heading_deg: 0, sigma: 0.001, heading_sigma_deg: 0.01}
goals: [[4, 0]]
tolerance: 0.3 # m
speed: 0.7 # m/s

plugins:
  estimator: [ekf, dead-reckoning]
  behavior: navigate
  controller: [pid-cascade, pure-pursuit]

world:
  start: {at: [0, 0], heading_deg: 0}
  body:
    model: skid-dynamics # docs/simulator-bodies.md has the other keys
    alpha: [1.7, 2.1] # the kinematic turn rate over the true one, drawn by seed
    weakness: 0.05 # of one side, at most
  devices:
    gyro: {bias_deg: 0.5}
    compass: # like the board's driver, it lets every reading through
      {zone_offset_deg: 30, zone_min_x: 1, zone_max_x: 3, glitch_jump: 100, glitch_settling: 0}
  obstacles:
    - {line: [[1.5, -1], [2.5, -1], [2.5, 1], [1.5, 1]]}
