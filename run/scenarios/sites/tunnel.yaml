# Ten metres of tunnel. Its seven ultrasound anchors hang on the two walls, in triangles of side 3 m.
format: 1
anchors: # metres
  south-1: {at: [0, 0], height: 0.2}
  south-2: {at: [3, 0], height: 1.5}
  south-3: {at: [6, 0], height: 0.6}
  south-4: {at: [9, 0], height: 1.1}
  north-1: {at: [1.5, 2.598], height: 1.3}
  north-2: {at: [4.5, 2.598], height: 0.4}
  north-3: {at: [7.5, 2.598], height: 0.9}
