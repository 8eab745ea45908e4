# The session of pci-clean.yaml with two defects: AD settles too late for one word, and another word has bad parity.
version: 1
pci:
  delay: 6
  steps:
    # An empty slot, then the PCI1520, whose IDSEL is on AD20: its IDs, class, header type and second function.
    - { command: config-read, address: 0x00080000, termination: master-abort }
    - { command: config-read, address: 0x00100000, idsel: true, data: [0xac55104c] }
    - { command: config-read, address: 0x00100008, idsel: true, data: [0x06070001] }
    - { command: config-read, address: 0x0010000c, idsel: true, data: [0x00820000], byteEnables: 0x4 }
    - { command: config-read, address: 0x00100100, idsel: true, data: [0xac55104c] }
    - { idle: 4 }
    # Size and place the socket registers, number the buses, and enable the function.
    - { command: config-write, address: 0x00100010, idsel: true, data: [0xffffffff] }
    - { command: config-read, address: 0x00100010, idsel: true, data: [0xfffff000] }
    - { command: config-write, address: 0x00100010, idsel: true, data: [0x80000000] }
    - { command: config-write, address: 0x00100018, idsel: true, data: [0xb0050200] }
    - { command: config-write, address: 0x00100004, idsel: true, data: [0x00000007], byteEnables: 0x3 }
    - { command: config-read, address: 0x00100004, idsel: true, data: [0x02100007] }
    - { idle: 4 }
    - { fault: setup }
    # Bursts to another device, which retries the first attempt to read them back.
    - { command: memory-write, address: 0x90000040, data: [0x11223344, 0x55667788, 0x99aabbcc] }
    - { command: memory-write, address: 0x9000004c, data: [0xddeeff00], backToBack: true }
    - { command: memory-read-line, address: 0x90000040, termination: retry, wantsMore: true }
    - { idle: 6 }
    - command: memory-read-line
      address: 0x90000040
      data: [{ value: 0x11223344, targetWaits: 2 }, { value: 0x55667788, badParity: true }, 0x99aabbcc, 0xddeeff00]
    # A bus master, whose REQ# and GNT# are probed, writes to system memory and is disconnected halfway.
    - command: memory-write
      master: 0
      address: 0x00200000
      data: [0x0badcafe, 0x00c0ffee]
      termination: disconnect-with-data
      wantsMore: true
    - { command: memory-write, master: 0, address: 0x00200008, data: [0x01020304, 0x05060708] }
    - { command: io-write, address: 0x00000080, data: [0x00000055], byteEnables: 0x1, devsel: subtractive }
