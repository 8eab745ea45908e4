# Every bus keeps its own protocol, but the chip between them is wrong three times. Waits are in nanoseconds.
version: 1
board:
  steps:
    - { config: 0x00 }
    - { config: 0x10, write: 0xc0240000 }
    - { config: 0x1c, write: 0x90000000 }
    - { config: 0x20, write: 0x903ff000 }
    - { config: 0x04, write: 0x0007, bytes: 2 }
    - { register: 0x10, write: 0x00 }
    - { insert: cardbus 3.3V }
    - { register: 0x08 }
    # It tells the power switch 5 V where the driver asked for 3.3 V.
    - { fault: power-voltage }
    - { register: 0x10, write: 0x30 }
    - { wait: 120000000 }
    - { idle: 110 }
    - { config: 0x3e, write: 0x0500, bytes: 2 }
    # It changes the last word of a posted write.
    - { fault: write-data }
    - { go: down, address: 0x90000040, write: [0x11223344, 0x55667788] }
    # It gives the host other data than the card gave.
    - { fault: read-data }
    - { go: down, address: 0x90000040 }
