# A CardBus card in socket A is found and enabled, rests with its clock stopped, and then writes to system memory.
version: 1
cardbus:
  - bus: cardbus-a
    delay: 8
    steps:
      - { command: config-read, address: 0x00000000, data: [0x12348765] }
      - { command: config-write, address: 0x00000010, data: [0x90000000] }
      - { command: config-write, address: 0x00000004, data: [0x00000006], byteEnables: 0x3 }
      - { command: memory-write, address: 0x90000040, data: [0x11223344, 0x55667788] }
      - { command: memory-read, address: 0x90000040, termination: retry }
      - { command: memory-read, address: 0x90000040, data: [0x11223344], targetWaits: 2 }
      - { clockRun: stop, duration: 3000 }
      - { command: memory-write, master: 0, address: 0x00200000, data: [0x0badcafe, 0x00c0ffee] }
      - { slowClock: 16, clocks: 4 }
