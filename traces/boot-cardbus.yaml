# A full boot with a CardBus card, on the simulated board. The clocks stop during waits, which are in nanoseconds.
version: 1
board:
  # Load flag, command, subsystem IDs, legacy base, system control, routing (INTA#, IRQSER), 90h to 93h (parallel PCI
  # interrupts), PM capabilities, ExCA identification, zoomed video.
  eeprom: [0x01, 0x00, 0x65, 0x87, 0x20, 0x15, 0xe1, 0x03, 0x00, 0x00, 0x60, 0xd0, 0x44, 0x08, 0x02, 0x10, 0x00, 0x00,
    0xc0, 0x00, 0x64, 0x60, 0x80, 0x84, 0x00, 0x00]
  steps:
    # Reset and the EEPROM load. It is GRST# alone: the 2^25 clocks advised after PRST# would take a gigabyte.
    - { reset: grst }
    # Enumeration
    - { config: 0x00 }
    - { config: 0x08 }
    - { config: 0x0c }
    - { config: 0x00, socket: b }
    - { config: 0x40 }
    - { config: 0x80 }
    - { config: 0x8c }
    - { config: 0x90 }
    - { config: 0x10, write: 0xffffffff }
    - { config: 0x10 }
    - { config: 0x10, write: 0xc0240000 }
    - { config: 0x18, write: 0x40050200 }
    - { config: 0x3c, write: 0x0b, bytes: 1 }
    - { config: 0x04, write: 0x0107, bytes: 2 }
    - { serial: 0x02 }
    - { register: 0x08 }
    - { register: 0x04, write: 0x6 }
    # Insertion, and its interrupt
    - { insert: cardbus 3.3V, bounces: 2, cis: [0x13, 0x03, 0x43, 0x49, 0x53, 0x20, 0x04, 0x65, 0x87, 0x34, 0x12, 0x21,
        0x02, 0x06, 0x00, 0xff] }
    - { register: 0x00 }
    - { register: 0x00, write: 0x6 }
    - { register: 0x08 }
    # Power, windows, and the end of the card's reset
    - { register: 0x10, write: 0x33 }
    - { wait: 120000000 }
    - { register: 0x00 }
    - { register: 0x00, write: 0x8 }
    - { register: 0x08 }
    - { config: 0x1c, write: 0x90000000 }
    - { config: 0x20, write: 0x903ff000 }
    - { config: 0x2c, write: 0x4000 }
    - { config: 0x30, write: 0x40fc }
    - { idle: 100 }
    - { config: 0x3e, write: 0x0502, bytes: 2 }
    - { wait: 1010000000 }
    # The card's header and CIS
    - { cardConfig: 0x00 }
    - { cardConfig: 0x08 }
    - { cardConfig: 0x28 }
    - { cardConfig: 0x80 }
    - { cardConfig: 0x84 }
    - { cardConfig: 0x88 }
    - { cardConfig: 0x8c }
    - { cardConfig: 0x10, write: 0x90000000 }
    - { cardConfig: 0x14, write: 0x4001 }
    - { cardConfig: 0x04, write: 0x0007 }
    # Traffic both ways
    - { go: down, address: 0x90000040, write: [0x11223344, 0x55667788, 0x99aabbcc, 0xddeeff00], farBurst: 3 }
    - { go: down, address: 0x90000040, read: 2, prefetch: 2, farRetries: 1 }
    - { go: down, space: io, address: 0x4010, write: [0x00200000] }
    - { other: 0x80001000, write: [0x600df00d] }
    - { go: up, address: 0x00200000, read: 4 }
    - { go: up, address: 0x00200100, write: [0x0badcafe, 0x00c0ffee, 0x12345678, 0x9abcdef0], nearBurst: 2 }
    # The card's interrupt
    - { interrupt: true }
    - { go: down, space: io, address: 0x4004, byteEnables: 0x3 }
    - { go: down, space: io, address: 0x4004, byteEnables: 0x3, write: [0x0001] }
    - { interrupt: false }
    - { config: 0x91, bytes: 1 }
    - { config: 0x91, write: 0x01, bytes: 1 }
    - { config: 0x04 }
    - { config: 0x14 }
