# SUSPEND# falls in a transaction, both zoomed-video buffers are on at once,
# ZVSTAT misses a select, and a wake-up pulse is short.
version: 1
pci:
  steps:
    - { command: memory-write, address: 0x90000040, data: [0x11223344] }
sideband:
  steps:
    - { fault: suspend-while-busy }
    - { after: 10000, fault: zv-both-selected }
    - { after: 10000, fault: zv-status }
    - { after: 10000, fault: wake-width }
