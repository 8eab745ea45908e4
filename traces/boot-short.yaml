# The boot of boot-faulty.yaml on a sound chip, slower and with one other setting, for "buslint diff". Waits are in nanoseconds.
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
    - { repeat: 4, steps: [{ register: 0x08 }] }
    - { register: 0x10, write: 0x30 }
    - { wait: 150000000 }
    - { idle: 110 }
    - { config: 0x3e, write: 0x0400, bytes: 2 }
    - { go: down, address: 0x90000040, write: [0x11223344, 0x55667788], farRetries: 2 }
    - { go: down, address: 0x90000040 }
