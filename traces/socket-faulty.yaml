# A 3.3 V CardBus card bounces into socket A, is interrogated, and then moves a word with bad parity.
version: 1
socket:
  - steps:
      - { insert: cardbus 3.3V, at: 100000, bounces: 2 }
      - { remove: true, at: 300000, bounces: 1 }
cardbus:
  - bus: cardbus-a
    start: 200000
    steps:
      - { command: config-read, address: 0x00000000, data: [0x12348765] }
      - { fault: data-parity }
