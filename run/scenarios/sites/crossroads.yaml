# Anchors on a grid, and the two places where the routes oval and cross-oval meet.
format: 1
anchor_grid: {spacing: 20, height: 1} # m
crossings:
  north: [[8.5, 5.5], [9.5, 5.5], [9.5, 6.5], [8.5, 6.5]]
  south: [[8.5, -0.5], [9.5, -0.5], [9.5, 0.5], [8.5, 0.5]]
