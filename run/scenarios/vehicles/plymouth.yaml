# The Plymouth rover: 500 g on four skidding wheels, with hobby motors and sensors.
# Its simulated body is {model: skid-dynamics}; see docs/simulator-bodies.md.
format: 1
name: plymouth

# The wheels are 0.131 m apart, but they skid, so it turns as if they were about 1.9 times that.
kinematics: {type: differential, half_track: 0.1245} # m
limits: {speed: 1, acceleration: 2.5, braking: 2.5} # of each side, in m/s and m/s^2
footprint: {length: 0.25, width: 0.156} # m

devices:
  gyro:
    type: gyro
    driver: microcontroller
    settings: {port: /dev/underway/board}
    rate: 100 # Hz
    sigma: 0.005 # rad/s
  compass:
    type: compass
    driver: microcontroller
    settings: {port: /dev/underway/board}
    rate: 20
    sigma_deg: 2
  sonar-left:
    type: sonar
    driver: microcontroller
    settings: {port: /dev/underway/board, channel: 1}
    mount: {x: 0.11, y: 0.025, yaw_deg: 30}
    rate: 20
    sigma: 0.01 # m
  sonar-ahead:
    type: sonar
    driver: microcontroller
    settings: {port: /dev/underway/board, channel: 0}
    mount: {x: 0.12}
    rate: 20
    sigma: 0.01
  sonar-right:
    type: sonar
    driver: microcontroller
    settings: {port: /dev/underway/board, channel: 2}
    mount: {x: 0.11, y: -0.025, yaw_deg: -30}
    rate: 20
    sigma: 0.01
  left:
    type: motor
    driver: microcontroller
    settings: {port: /dev/underway/board, output: loop}
    mount: {y: 0.1245}
    rate: 20
    sigma: 0.044 # m/s, from counting whole edges
    calibration: &motor # docs/wheel-loop.md
      speed_at_22: 0.43 # m/s at 22% duty; with less, the bridge gives nothing
      speed_at_30: 0.62
      speed_at_40: 0.78
      speed_at_60: 0.99
      speed_at_100: 1.3
      motor_lag: 0.06 # s
      response: 0.04 # s
  right:
    type: motor
    driver: microcontroller
    settings: {port: /dev/underway/board, output: loop}
    mount: {y: -0.1245}
    rate: 20
    sigma: 0.044
    calibration: *motor
