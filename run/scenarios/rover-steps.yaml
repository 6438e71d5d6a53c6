# The Plymouth rover's step responses, in simulation: from rest to 0.7 m/s, and then a turn by 30°.
# It first stands for 2 s, in which the estimator learns the gyro's bias.
format: 1

vehicle: plymouth
rate: 20 # Hz

start: {at: [0, 0], heading_deg: 0, sigma: 0.001, heading_sigma_deg: 0.01}

plugins:
  estimator: [ekf, dead-reckoning]
  behavior: steer
  controller: [pid-cascade, lq-heading]

parameters:
  steer.steps: 0 stop; 2 0 0.7; 5 30 0.7; 12.5 stop # s, degrees, m/s

world:
  start: {at: [0, 0], heading_deg: 0}
  body:
    model: skid-dynamics # docs/simulator-bodies.md has the other keys
    alpha: [1.7, 2.1] # the kinematic turn rate over the true one, drawn by seed
    weakness: 0.05 # of one side, at most
  devices:
    gyro: {bias_deg: 0.5}
    compass: {glitch_jump: 100, glitch_settling: 0} # like the board's driver, it lets all through
