# An open field at Aalborg, with no fence.
format: 1
origin: {latitude: 57.0147, longitude: 9.9866}
