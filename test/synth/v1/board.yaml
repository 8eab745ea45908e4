# Frozen: users keep files like this one, so it must go on drawing the same. Put new keys in a new file.
version: 1
board:
  eeprom: [0xff]
  clockRun: false
  mfuncNames: true
  without: [irqser]
  steps:
    - { reset: grst }
    - { config: 0x10, write: 0xc0240000 }
    - { config: 0x18, write: 0x40050200 }
    - { config: 0x1c, write: 0x90000000 }
    - { config: 0x20, write: 0x903ff000 }
    - { config: 0x04, write: 0x0107, bytes: 2 }
    - { config: 0x44, write: 0x3e0 }
    - { legacy: 0x00 }
    - { serial: 0x40, write: 0x5a, slave: 0x50 }
    - { insert: cardbus 3.3V, bounces: 1, cis: [0x13, 0x03, 0x43, 0x49, 0x53, 0xff] }
    - { register: 0x10, write: 0x30 }
    - { wait: 120 ms }
    - { idle: 110 }
    - { config: 0x3e, write: 0x0500, bytes: 2 }
    - { wait: 1.01 s }
    - { cardConfig: 0x04, write: 0x7, bus: 2, device: 0 }
    - { fault: write-data }
    - { go: down, space: memory, address: 0x90000040, write: [1, 2, 3], byteEnables: 0xf, nearBurst: 2, farBurst: 3 }
    - { go: down, address: 0x90000040, read: 2, prefetch: 1, farRetries: 1, farWaits: 1 }
    - { go: up, address: 0x200000, abort: master }
    - { other: 0x80001000, write: [0x600df00d], devsel: fast }
    - { repeat: 2, steps: [{ interrupt: true }, { poll: 1 }, { interrupt: false }] }
    - { statusChange: true }
    - { statusChange: false }
    - { systemError: true }
    - { socket: b, config: 0x10, write: 0xc0241000 }
    - { socket: b, config: 0x04, write: 0x7, bytes: 2 }
    - { socket: b, insert: 16-bit 5V, narrowPorts: true, cis: [0x01, 0x00, 0xff] }
    - { socket: b, exca: 0x02, write: 0x91 }
    - { wait: 120 ms }
    - { socket: b, exca: 0x03, write: 0x40 }
    - { wait: 20 ms }
    - { socket: b, exca: 0x10, write: 0x00d000d0, bytes: 4 }
    - { socket: b, exca: 0x14, write: 0x7f30, bytes: 2 }
    - { socket: b, exca: 0x06, write: 0x01 }
    - { socket: b, readCis: 0xd0000, bytes: 3 }
    - { socket: b, remove: true }
