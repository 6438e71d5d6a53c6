# The Plymouth rover drives 30 m by a cheap GPS, in simulation. It is not told where it starts.
# docs/plymouth.md compares the estimators here.
format: 1

vehicle: plymouth-gps
site: {origin: {latitude: 50.377799, longitude: -4.126823}}
rate: 20 # Hz

# start: {at: [0, 0], heading_deg: 0, sigma: 0.001, heading_sigma_deg: 0.01}
goals: [[30, 0]]
tolerance: 0.3 # m
speed: 0.7 # m/s

plugins:
  estimator: ekf
  behavior: potential-field
  controller: [pure-pursuit, helmsman]

parameters:
  guard.max_uncertainty: 3 # m; with this receiver, the usual 1 m would never let it set off

world:
  start: {at: [0, 0], heading_deg: 0}
  body: {model: skid-dynamics, alpha: [1.7, 2.1], weakness: 0.05}
  devices:
    gyro: {bias_deg: 0.5}
    compass: {glitch_jump: 100, glitch_settling: 0}
    gnss: {correlation_time: 30} # s
