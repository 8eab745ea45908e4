# A short clock, a late data bit, and a write that is given up in the middle of a byte.
version: 1
serial:
  transfers:
    - { address: 0x50, data: [0x04, 0x56], fault: serial/scl-low }
    - { address: 0x50, data: [0x04], termination: repeated-start }
    - { address: 0x50, direction: read, data: [0x56], fault: serial/data-setup }
    - { address: 0x50, data: [0x05], fault: serial/stop-inside-byte }
