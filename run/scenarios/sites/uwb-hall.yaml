# Four anchors round the oval, each named by its id. Put in your own, as you have measured them.
format: 1
anchors:
  '0001': {at: [-5, -7], height: 1} # m
  '0002': {at: [15, -7], height: 1}
  '0003': {at: [-5, 13], height: 1}
  '0004': {at: [15, 13], height: 1}
