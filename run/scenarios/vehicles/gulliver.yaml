# Gulliver, a car at the scale 1:8. Simulation and hardware both read this file.
format: 1
name: gulliver

kinematics:
  type: ackermann
  wheelbase: 0.33 # m
  max_steering: 0.42 # rad
  steering_lag: 0.1 # s

limits:
  speed: 5 # m/s
  acceleration: 3 # m/s^2
  braking: 3 # m/s^2
  lateral_acceleration: 4 # m/s^2; beyond it the tyres slide

# 0.5 by 0.3 m, about the middle of the rear axle
footprint: [[-0.085, -0.15], [0.415, -0.15], [0.415, 0.15], [-0.085, 0.15]]

devices:
  motor: # with the steering servo and the tachometer
    type: motor
    driver: vesc
    settings: {port: /dev/underway/motor, erpm_per_speed: 4000, servo_centre: 0.5, servo_gain: 1}
    rate: 100 # Hz
    sigma: 0.02 # m/s
  uwb:
    type: uwb
    driver: dwm1001
    settings: {port: /dev/underway/uwb}
    rate: 40 # ranges a second
    sigma: 0.03 # m
  compass:
    type: compass
    driver: none # left out on hardware until it names one, such as oceanserver
    rate: 20
    sigma_deg: 2
  front:
    type: sonar
    driver: none
    mount: {x: 0.415}
    rate: 20
    sigma: 0.01
    calibration: {cone_deg: 10}
  radio:
    type: radio
    driver: none # udp-radio, where several cars drive
    rate: 20 # beacons a second
    latency: 0.02 # s, at least
