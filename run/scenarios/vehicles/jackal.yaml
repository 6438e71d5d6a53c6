# A small skid-steered robot with a scanner, of the size that the BARN courses were made for.
format: 1
name: jackal

kinematics: {type: differential, half_track: 0.165} # m
limits: {speed: 2, acceleration: 2, braking: 2, turn_rate: 1.57} # m/s, m/s^2, rad/s
footprint: {length: 0.42, width: 0.33} # m

devices:
  scanner: {type: scanner, rate: 20, sigma: 0.01}
  gyro: {type: gyro, rate: 20, sigma: 0.005}
  odometer-left: {type: encoder, mount: {y: 0.165}, rate: 20, sigma: 0.01}
  odometer-right: {type: encoder, mount: {y: -0.165}, rate: 20, sigma: 0.01}
  left: {type: motor, mount: {y: 0.165}}
  right: {type: motor, mount: {y: -0.165}}
