# A host that ignores WAIT# and hurries its strobes, and a card that stalls.
version: 1
pccard:
  - steps:
      - { space: common, direction: write, address: 0x100, data: 0x1234, lanes: word }
      - fault: wait-ignored
      - fault: we-width
      - fault: address-stable
      - fault: io-strobe-width
      - fault: wait-width
      - { space: common, direction: read, address: 0x100, data: 0x1234, lanes: word }
