# The rover of plymouth.yaml, with a cheap GPS. For simulation.
# A test holds all else equal to that file.
format: 1
name: plymouth

kinematics: {type: differential, half_track: 0.1245} # m
limits: {speed: 1, acceleration: 2.5, braking: 2.5} # of each side, in m/s and m/s^2
footprint: {length: 0.25, width: 0.156} # m

devices:
  gnss: {type: gnss, rate: 1, sigma: 2, calibration: {correlation_time: 30}} # Hz, m, s
  gyro: {type: gyro, rate: 100, sigma: 0.005}
  compass: {type: compass, rate: 20, sigma_deg: 2}
  sonar-left: {type: sonar, mount: {x: 0.11, y: 0.025, yaw_deg: 30}, rate: 20, sigma: 0.01}
  sonar-ahead: {type: sonar, mount: {x: 0.12}, rate: 20, sigma: 0.01}
  sonar-right: {type: sonar, mount: {x: 0.11, y: -0.025, yaw_deg: -30}, rate: 20, sigma: 0.01}
  left:
    type: motor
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
  right: {type: motor, mount: {y: -0.1245}, rate: 20, sigma: 0.044, calibration: *motor}
