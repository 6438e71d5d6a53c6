# Fifty model cars lap a ring road in one process, in simulation.
# They have satellite receivers, since one ranging channel cannot serve so many.
format: 1

vehicle:
  name: car
  kinematics: {type: ackermann, wheelbase: 0.33, max_steering: 0.42} # m, rad
  limits: {speed: 5, acceleration: 3, braking: 3, lateral_acceleration: 4}
  footprint: [[-0.085, -0.15], [0.415, -0.15], [0.415, 0.15], [-0.085, 0.15]]
  devices:
    motor: {type: motor, rate: 100, sigma: 0.02}
    gnss: {type: gnss, rate: 10, latency: 0.05, sigma: 0.02}
    compass: {type: compass, rate: 20, sigma_deg: 2}
    front: {type: sonar, mount: {x: 0.415}, rate: 20, sigma: 0.01, calibration: {cone_deg: 10}}
    radio: {type: radio, rate: 20, latency: 0.02}
rate: 100 # Hz
duration: 60 # s

route: [[0, 0], [50, 0], [55, 5], [55, 20], [50, 25], [0, 25], [-5, 20], [-5, 5]]
speed: 2 # m/s
loop: true

vehicles:
  car: {count: 50, along: 1, spacing: 3}

plugins:
  estimator: [ekf, dead-reckoning]
  behavior: lanes
  controller: [arc, pure-pursuit]

parameters:
  lanes.join_nearest: true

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
    motor: {scale_error: 0.02}
    compass: {glitch_jump: 1} # its noise is no glitch
    radio: {loss: 0.1, jitter: 0.08}
