# The RUNES robot finds itself by ultrasound, and goes to five goals in a tunnel, in simulation.
# It is told neither where it starts nor where the obstacles are. See docs/runes.md.
format: 1

vehicle: runes
site: tunnel
rate: 100 # Hz

goals: [[2, 1.9], [4.5, 1.3], [8.3, 1.5], [4.7, 0.7], [0.8, 1.3]]
tolerance: 0.1 # m
speed: 0.3 # m/s

plugins:
  estimator: [ekf, dead-reckoning]
  behavior: navigate
  controller: [pure-pursuit, helmsman]

world:
  start: {at: [0.6, 1], heading_deg: 10}
  body: {model: differential-drive}
  obstacles:
    - {line: [[-0.5, -0.05], [9.5, -0.05]], width: 0.1}
    - {line: [[-0.5, 2.65], [9.5, 2.65]], width: 0.1}
    - {circle: [3.2, 1.55], radius: 0.3}
    - {line: [[6.4, 0.85], [6.4, 1.45]], width: 0.4}
