# Frozen: users keep files like this one, so it must go on drawing the same. Put new keys in a new file.
version: 1
sampleRate: 500 MS/s
serial:
  start: 1 us
  timing: { low: 5.2 us, high: 5 us, hold: 600, startHold: 5 us, startSetup: 5.5 us, stopSetup: 5 us, free: 10 us }
  transfers:
    - { address: 0x50, data: [0x04], ack: true, termination: repeated-start, stretch: 20 us, spike: sda }
    - { address: 0x50, direction: read, data: [0x56], lastAck: false, fault: serial/scl-low }
irqser:
  start: 0
  period: 30
  delay: 5
  undriven: held
  clockRun: true
  steps:
    - { at: 300, idle: 2, low: [5], startClocks: 4, frames: 21, idleBeforeStop: 1, next: continuous }
    - { low: [5], fault: low-in-recovery }
    - { low: [5, 17], resetAfter: 30 }
