# A card interrupts, lights its LED and beeps; zoomed video passes from socket A to B; the system suspends and is woken.
version: 1
pci:
  steps:
    - { command: memory-write, address: 0x90000040, data: [0x11223344] }
sideband:
  steps:
    - { at: 2000, set: { "INTA#": 0, LEDA1: 1 } }
    - { after: 30000, set: { "INTA#": 1 } }
    - { after: 10000, pulse: IRQ5, width: 20000 }
    - { at: 1000000, tone: SPKROUT, hertz: 880, cycles: 44 }
    - { at: 64002000, set: { LEDA1: 0 } }
    - { at: 80000000, set: { "ZVSEL0#": 0, ZVSTAT: 1 } }
    # The selects overlap by 4 ns, which is only skew.
    - { after: 1000000, set: { "ZVSEL1#": 0 } }
    - { after: 4, set: { "ZVSEL0#": 1 } }
    - { after: 1000000, set: { "ZVSEL1#": 1, ZVSTAT: 0 } }
    - { after: 1000000, set: { "SUSPEND#": 0 } }
    - { after: 5000000, pulse: "RI_OUT#", width: 2000000 }
    - { after: 1000000, set: { "SUSPEND#": 1 } }
