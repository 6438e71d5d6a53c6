# The car of `track`, on its serial ports. docs/gulliver.md says how to set it up.
# Copy this file anywhere and edit it. docs/scenarios.md lists every key.
format: 1

vehicle: gulliver # its ports are in that file, or given as --port motor=/dev/ttyACM0
site: uwb-hall
rate: 100 # Hz

route: oval
speed: 3 # m/s
loop: true

plugins: # the one in control, then its fallbacks
  estimator: [ekf, dead-reckoning]
  behavior: [lanes, route]
  controller: [arc, pure-pursuit]

# With no compass, ranges tell the heading only once the car moves. So put it down on the first point.
start: {at: [0, 0], heading_deg: 0, sigma: 0.3, heading_sigma_deg: 10}

parameters:
  guard:
    max_uncertainty: 0.25 # m; it waits for ranges before it sets off, and stops without them

rehearsal: track # whose world `underway simulate` puts behind the ports
