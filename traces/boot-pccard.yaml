# A full boot with a 16-bit network card, on the simulated board. The clock stops during waits, which are in nanoseconds.
version: 1
board:
  # Load flag, command, subsystem IDs, legacy base, system control, routing (IRQSER), 90h to 93h (serialized
  # interrupts), PM capabilities, ExCA identification, zoomed video.
  eeprom: [0x01, 0x00, 0x65, 0x87, 0x20, 0x15, 0xe1, 0x03, 0x00, 0x00, 0x60, 0x90, 0x44, 0x08, 0x00, 0x10, 0x00, 0x00,
    0xc0, 0x00, 0x66, 0x60, 0x80, 0x84, 0x00, 0x00]
  steps:
    # Reset and the EEPROM load. It is GRST# alone: the 2^25 clocks advised after PRST# would take a gigabyte.
    - { reset: grst }
    # Enumeration
    - { config: 0x00 }
    - { config: 0x08 }
    - { config: 0x0c }
    - { config: 0x40 }
    - { config: 0x44 }
    - { config: 0x8c }
    - { config: 0x90 }
    - { config: 0x10, write: 0xc0240000 }
    - { config: 0x04, write: 0x0007, bytes: 2 }
    - { legacy: 0x00 }
    - { legacy: 0x05, write: 0x08 }
    # Insertion, and its interrupt
    - insert: 16-bit 5V
      bounces: 1
      # DEVICE, VERS_1, FUNCID, CONFIG, CFTABLE_ENTRY, NO_LINK and the end.
      cis: [0x01, 0x03, 0x00, 0x00, 0xff, 0x15, 0x0f, 0x04, 0x01, 0x45, 0x78, 0x61, 0x6d, 0x70, 0x6c, 0x65, 0x00, 0x4c,
        0x41, 0x4e, 0x00, 0xff, 0x21, 0x02, 0x06, 0x00, 0x1a, 0x05, 0x01, 0x20, 0xf8, 0x03, 0x03, 0x1b, 0x07, 0xe0, 0x01,
        0x19, 0x01, 0x55, 0x65, 0x2a, 0x14, 0x00, 0xff]
    - { legacy: 0x04 }
    - { register: 0x08 }
    # Power, and the end of the card's reset
    - { exca: 0x02, write: 0x91 }
    - { wait: 120000000 }
    - { exca: 0x03, write: 0x40 }
    - { wait: 20000000 }
    - { exca: 0x01 }
    # The CIS, through an attribute window at D0000h, and the card's configuration option register
    - { exca: 0x10, write: 0x00d000d0, bytes: 4 }
    - { exca: 0x14, write: 0x7f30, bytes: 2 }
    - { exca: 0x06, write: 0x01 }
    - { readCis: 0xd0000, bytes: 45 }
    - { go: down, address: 0xd03f8, byteEnables: 0x1, write: [0x60] }
    # Ports at 300h, 16-bit memory at D4000h, and IRQ 10
    - { exca: 0x08, write: 0x031f0300, bytes: 4 }
    - { exca: 0x07, write: 0x02 }
    - { exca: 0x18, write: 0x00d780d4, bytes: 4 }
    - { exca: 0x1c, write: 0x3f30, bytes: 2 }
    - { exca: 0x06, write: 0x43 }
    - { exca: 0x03, write: 0x6a }
    - { config: 0x3e, write: 0x03c0, bytes: 2 }
    # Traffic
    - { go: down, space: io, address: 0x300, byteEnables: 0x1, write: [0x21] }
    - { go: down, space: io, address: 0x310, byteEnables: 0x3 }
    - { go: down, address: 0xd4000, write: [0x11223344, 0x55667788] }
    - { other: 0x80001000, write: [0x600df00d] }
    - { go: down, address: 0xd4000, read: 2 }
    # The card's interrupt
    - { interrupt: true }
    - { go: down, space: io, address: 0x304, byteEnables: 0x8 }
    - { go: down, space: io, address: 0x304, byteEnables: 0x8, write: [0x01000000] }
    - { interrupt: false }
    - { config: 0x91, bytes: 1 }
    - { config: 0x91, write: 0x01, bytes: 1 }
