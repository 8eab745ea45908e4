# Frozen: users keep files like this one, so it must go on drawing the same. Put new keys in a new file.
$schema: ../../../schema/scenario.schema.json
version: 1
pci:
  bus: pci
  start: 0
  period: 30 ns
  duty: 0.5
  delay: 6
  undriven: z
  pins: [rst, grst, par, idsel, req, gnt, perr, serr, lock, clkrun]
  masters: 2
  steps:
    - { command: config-read, address: 0x100000, idsel: true, data: [0xac55104c], devsel: medium }
    - { command: memory-write, address: 0x1000, addressHigh: 1, data: [1, 2], byteEnables: 0x3, masterWaits: 1, targetWaits: 1 }
    - { command: memory-write, address: 0x2000, backToBack: true, badAddressParity: false, reportParity: true }
    - command: memory-read
      address: 0x3000
      data: [{ value: 7, byteEnables: 0xf, masterWaits: 0, targetWaits: 2, badParity: false }]
      termination: disconnect-with-data
      wantsMore: true
      master: 1
      earlyGrant: true
      preempted: true
    - { command: memory-read, address: 0x4000, lock: hold, master: 0 }
    - { command: memory-write, address: 0x4000, lock: release, master: 0 }
    - { idle: 4, parked: 0 }
    - { idleUntil: 3 us }
    - { clockRun: stop, duration: 2 µs }
    - { slowClock: 2, clocks: 3 }
    - { fault: setup }
    - { fault: pci/irdy-withdrawn }
    - { reset: both, duration: 1.1 ms, clocked: 110 us, abrupt: true }
cardbus:
  - bus: cardbus-b
    steps:
      - { command: memory-write, address: 0x90000000, data: [0x0badcafe], master: 0 }
      - { stopClock: 1 us }
pccard:
  - socket: a
    start: 120 ms
    grade: 150
    steps:
      - { reset: { width: 20 us, recovery: 21 ms } }
      - { reset: true }
      - { cis: [0x01, 0x03, 0x63, 0x01, 0xff, 0xff] }
      - { idle: 1 us }
      - { space: io, direction: read, address: 0x300, data: 0xbeef, lanes: word, time: 170 ms, wait: 400, iois16: true }
      - { fault: we-width }
socket:
  - socket: a
    seated: false
    step: 10 us
    until: 181 ms
    steps:
      - { insert: 16-bit 5V, at: 100 us, bounces: 1 }
      - { remove: true, at: 180 ms, bounces: 1 }
p2c:
  start: 0
  bits: 11
  clock: gated
  period: 5 us
  steps:
    - { reset: 2 us }
    - { at: 20 us, a: { vcc: 5V, vpp: 5V }, b: { vcc: 3.3V } }
    - { word: 0x188, fault: data-setup }
    - { at: 182 ms, shutdown: true }
sideband:
  initial: { "INTA#": 1 }
  steps:
    - { at: 2 ms, set: { "INTA#": 0 } }
    - { after: 30 us, pulse: IRQ5, width: 20 us }
    - { tone: SPKROUT, hertz: 1 kHz, cycles: 4 }
    - { fault: zv-status }
