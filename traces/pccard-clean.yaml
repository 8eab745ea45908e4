# A 16-bit network card in socket A is reset, identified, configured and used.
version: 1
pccard:
  - grade: 150
    steps:
      - reset: true
      # DEVICE (150 ns SRAM), VERS_1, FUNCID (network), CONFIG (registers at 0x3f8), CFTABLE_ENTRY, NO_LINK, end
      - cis:
          [
            0x01,
            0x03,
            0x63,
            0x01,
            0xff,
            0x15,
            0x0c,
            0x04,
            0x01,
            0x44,
            0x65,
            0x6d,
            0x6f,
            0x00,
            0x4c,
            0x41,
            0x4e,
            0x00,
            0xff,
            0x21,
            0x02,
            0x06,
            0x00,
            0x1a,
            0x05,
            0x01,
            0x01,
            0xf8,
            0x03,
            0x01,
            0x1b,
            0x06,
            0xc1,
            0x01,
            0x09,
            0x01,
            0x55,
            0x65,
            0x14,
            0x00,
            0xff,
          ]
      - { space: attribute, direction: write, address: 0x3f8, data: 0x41 }
      - { space: common, direction: write, address: 0x100, data: 0x1234, lanes: word }
      - { space: common, direction: read, address: 0x100, data: 0x34 }
      - { space: common, direction: read, address: 0x101, data: 0x12, wait: 400 }
      - { space: common, direction: read, address: 0x100, data: 0x12, lanes: high }
      - { space: io, direction: write, address: 0x300, data: 0x21 }
      - { space: io, direction: read, address: 0x307, data: 0x80, wait: 600 }
      - { space: io, direction: read, address: 0x310, data: 0xbeef, lanes: word }
