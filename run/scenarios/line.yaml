# The Plymouth rover follows a tape by three sensors, in simulation. docs/plymouth.md tells more.
format: 1

vehicle: plymouth-line
rate: 20 # Hz

start: {at: [0, 0], heading_deg: 0}
goals: [[0.2, 2.5]] # the tape's end. It scores the run; the behavior does not read it
tolerance: 0.15 # m; the sensors are 0.1 m ahead of the pose
speed: 0.3 # m/s

plugins:
  estimator: [ekf, dead-reckoning]
  behavior: line
  controller: [pure-pursuit, helmsman]

world:
  start: {at: [0, 0], heading_deg: 0}
  body: {model: skid-dynamics, alpha: [1.7, 2.1], weakness: 0.05}
  devices:
    gyro: {bias_deg: 0.5}
    compass: {glitch_jump: 100, glitch_settling: 0}
    floor: {sensors: 3, spacing: 0.025}
  tape:
    - width: 0.05 # a straight, a bend of radius 0.5 m, a right angle to the left
      line: [[0, 0], [1.5, 0], [1.5653, 0.0043], [1.6294, 0.017], [1.6913, 0.0381], [1.75, 0.067],
             [1.8044, 0.1033], [1.8536, 0.1464], [1.8967, 0.1956], [1.933, 0.25], [1.9619, 0.3087],
             [1.983, 0.3706], [1.9957, 0.4347], [2, 0.5], [2, 1.5], [0.2, 1.5]]
    - {width: 0.05, line: [[1.1, 1], [1.1, 2]]} # makes an X
    - {width: 0.05, line: [[0.2, 0.8], [0.2, 2.5]]} # makes a T, whose right arm leads to the end
