version: 1
cardSpeed: 100
map:
  p2c.clock: D2
