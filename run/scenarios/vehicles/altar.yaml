# ALTAR, a skid-steered field robot. Simulation and hardware both read this file.
format: 1
name: altar

kinematics:
  type: differential
  half_track: 0.34 # m
  counter_rotation: false # the sides never turn in opposite directions

limits: # of each side
  speed: 2.59 # m/s
  acceleration: 2.12 # m/s^2
  braking: 2.73 # m/s^2

footprint: {length: 1.0, width: 0.8} # m; an estimate that covers the wheels and the antenna

devices:
  gnss:
    type: gnss
    driver: nmea
    settings: {port: /dev/underway/gnss} # docs/hardware.md has the udev rules for these names
    mount: {x: -0.45, y: 0.30} # the antenna
    rate: 20 # Hz
    latency: 0.05 # s
    sigma: 0.01 # m
  compass:
    type: compass
    driver: oceanserver
    settings: {port: /dev/underway/compass}
    rate: 20
    sigma_deg: 0.5
    calibration: {offset_x: -36.5, offset_y: 12.5, xx: 1.005, yy: 0.851}
  left:
    type: motor
    driver: vesc
    settings: {port: /dev/underway/left, erpm_per_speed: 4000}
    mount: {y: 0.34}
  right:
    type: motor
    driver: vesc
    settings: {port: /dev/underway/right, erpm_per_speed: 4000}
    mount: {y: -0.34}
