# A PCI1520 loads its defaults from the EEPROM. Software then changes a byte, waits for it, and reads it back.
version: 1
serial:
  transfers:
    - { address: 0x50, data: [0x00], termination: repeated-start }
    - { address: 0x50, direction: read, data: [0x01, 0x00, 0x4c, 0x10, 0x55, 0xac], lastAck: true }
    - { address: 0x50, data: [0x04, 0x56] }
    - { address: 0x50, ack: false }
    - { address: 0x50, data: [0x04], termination: repeated-start, stretch: 20 us }
    - { address: 0x50, direction: read, data: [0x56] }
    - { address: 0x20, data: [0x0f] }
