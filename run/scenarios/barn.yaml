# A skid-steered robot crosses an unknown field of cylinders by its scanner, in simulation.
# --world FILE puts one of the BARN courses in place of these obstacles.
format: 1

vehicle: jackal
rate: 20 # Hz

start: {at: [-2.25, 3], heading_deg: 89.954, sigma: 0.001, heading_sigma_deg: 0.01}
goals: [[-2.25, 13]]
tolerance: 1 # m
speed: 2 # m/s

plugins:
  estimator: [ekf, dead-reckoning]
  behavior: navigate
  controller: [pure-pursuit, helmsman]

world:
  start: {at: [-2.25, 3], heading_deg: 89.954} # 1.57 rad
  body:
    model: skid-steer
    top_speed: 2
    acceleration: 2
    braking: 2
    turn_factor: [0.7, 0.9]
    ground_sigma: 0.02
    ground_length: 1
    motor_timeout: 0.5
  devices:
    scanner: {field_deg: 270, beams: 720, reach: 10}
    gyro: {bias_deg: 0.1}
    odometer-left: {scale_error: 0.01}
    odometer-right: {scale_error: 0.01}
  obstacles:
    - {line: [[-4.5, 9.5], [-4.5, 0], [0, 0], [0, 9.5]], width: 0.15}
    - {line: [[-4.5, 5.6], [-1.6, 5.4]], width: 0.15}
    - {line: [[-2.6, 7.4], [0, 7]], width: 0.15}
    - {circle: [-0.6, 5.8], radius: 0.15}
    - {circle: [-3.7, 7.1], radius: 0.2}
    - {circle: [-2.9, 8.7], radius: 0.25}
    - {circle: [-1.6, 9], radius: 0.2}
