# A late data bit, a step from 5 V straight to 3.3 V, and a latch that comes three clocks early.
version: 1
p2c:
  steps:
    - { a: { vcc: 5V }, fault: p2c/data-setup }
    - { fault: p2c/5v-to-3v3 }
    - { a: { vcc: 3.3V }, fault: p2c/word-short }
