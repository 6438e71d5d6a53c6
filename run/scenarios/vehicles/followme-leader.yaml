# FollowMe's leader: a stronger toy car than the follower, with the same sensors.
format: 1
name: leader

kinematics:
  type: ackermann
  wheelbase: 0.3 # m
  max_steering: 0.45 # rad
  steering_lag: 0.2 # s
  drivetrain: # its top speed is (throttle - friction) / drag
    throttle: 3.5 # m/s^2
    friction: 0.5 # m/s^2
    drag: 0.5 # m/s^2 per m/s
    steering_drag: 0.3 # m/s^2 per rad
    brake: 1.5 # m/s^2

limits:
  speed: 5 # m/s
  acceleration: 2 # m/s^2
  braking: 2 # m/s^2; what friction and the brake give at the least
  lateral_acceleration: 4 # m/s^2

# 0.45 by 0.24 m, about the middle of the rear axle
footprint: [[-0.08, -0.12], [0.37, -0.12], [0.37, 0.12], [-0.08, 0.12]]

devices: # it is only simulated, so none names a driver
  motor: {type: motor}
  accelerometer:
    type: accelerometer
    rate: 160 # Hz
    sigma: 0.5 # m/s^2 of vibration
    calibration: {lean_deg: 0.3} # per m/s^2
  compass:
    type: magnetometer
    rate: 16
    sigma_deg: 2.31 # of an even spread within 4 degrees
    calibration: {offset_x: 40, offset_y: -25, yy: 1.1}
  radio: {type: radio, rate: 1, latency: 0.01} # the rate is that of the beacons, which set the clock
