# The robot of `field`, on its serial ports. docs/hardware.md goes from parts to the first drive.
# Copy this file anywhere and edit it. docs/scenarios.md lists every key.
format: 1

vehicle: altar # its ports are in that file, or given as --port gnss=/dev/ttyACM0
site: aalborg # places a route in metres; one in latitude and longitude is its own origin
rate: 20 # Hz

route: # replace it, here or with --route FILE
  - [0, 0]
  - [20, 0]
  - [20, 20]
  - [5, 5]
  - [0, 20]
  - [0, 0]
speed: 1.3 # m/s

plugins: # the one in control, then its fallbacks
  estimator: [ekf, dead-reckoning]
  behavior: route
  controller: [pure-pursuit, helmsman]

parameters:
  guard:
    fix_timeout: 0.7 # s without RTK; braking takes another 0.5 s
    min_voltage: 42 # V, of a 48 V battery
    max_route_distance: 100 # m; it never sets off for a route that belongs elsewhere

rehearsal: field # whose world `underway simulate` puts behind the ports
