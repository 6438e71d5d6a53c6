# Open ground with anchors on a grid, which is laid over whatever route the run starts with.
format: 1
anchor_grid: {spacing: 20, height: 1} # m
