# The RUNES robot: two wheels with plain DC motors, sonars, and an ultrasound beacon.
# Its simulated body is {model: differential-drive}; see docs/simulator-bodies.md.
format: 1
name: runes

kinematics: {type: differential, half_track: 0.15} # m
limits: {speed: 0.4, acceleration: 1, braking: 1.5} # of each side, with room to steer at 0.3 m/s
footprint: {length: 0.3, width: 0.34} # m; an estimate

devices:
  ultrasound: {type: ultrasound, mount: {z: 0.3}, rate: 2.5, sigma: 0.01}
  sonar-left:
    type: sonar
    driver: microcontroller
    settings: {port: /dev/underway/board, channel: 1}
    mount: {x: 0.15, y: 0.08, yaw_deg: 30}
    rate: 20 # Hz
    sigma: 0.01 # m
  sonar-ahead:
    type: sonar
    driver: microcontroller
    settings: {port: /dev/underway/board, channel: 0}
    mount: {x: 0.15}
    rate: 20
    sigma: 0.01
  sonar-right:
    type: sonar
    driver: microcontroller
    settings: {port: /dev/underway/board, channel: 2}
    mount: {x: 0.15, y: -0.08, yaw_deg: -30}
    rate: 20
    sigma: 0.01
  left:
    type: motor
    driver: microcontroller
    settings: {port: /dev/underway/board, output: loop}
    mount: {y: 0.15}
    rate: 100
    sigma: 0.0064 # m/s, from counting whole edges
    calibration: &motor # docs/wheel-loop.md
      {speed_at_5: 0, speed_at_100: 0.57, motor_lag: 0.1, response: 0.4, smoothing: 0.1}
  right:
    type: motor
    driver: microcontroller
    settings: {port: /dev/underway/board, output: loop}
    mount: {y: -0.15}
    rate: 100
    sigma: 0.0064
    calibration: *motor
