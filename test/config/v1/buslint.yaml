# Frozen: format version 1 is a promise. This file uses every key, and is never edited. A new key gets a new file.
$schema: ../../../schema/buslint.schema.json
version: 1
extends: [generic-pci, ./base.yaml]
map:
  serial.scl: D0
  serial.sda: '!D1'
  pci.ad[3]: 07
  pci.lock: none
samplePeriod: 10 ns
resolution: 0
threshold: 900 mV
radix: { AD: decimal }
timeUnit: us
rowPerClock: true
signalling: 3.3
cardSignalling: 5
probeAtDriver: true
allGrants: true
parityResponse: false
idselLine: 20
powerSwitch: tps2206
cardSpeed: 250
initialState: lspci.txt
rules:
  pci/*: warning
  pci/setup: error
  custom/reset: off
limits:
  pci/setup: 5 ns
  pci/target-initial-latency: 32
  custom/reset: 2 ms
require:
  rules: [pci/data-parity, custom/*]
  buses: [pci, serial]
maxWarnings: 3
waivers:
  - rule: pci/data-parity
    file: bench/*.vcd
    time: { from: 1 us, to: 2500 }
    address: { from: 0x3e0, to: 0x3ef }
    reason: The self-test sends bad parity
  - { address: 0x90000040, reason: A known erratum }
customRules:
  - { name: reset, title: RESET is long enough, why: The card needs it, severity: warning, pulse: RESET low, min: 1 ms }
  - { name: clock, period: CLK, min: 30 ns, max: 60 ns, while: CS low }
  - { name: setup, setup: DATA, before: CLK rises, min: 7 ns }
  - { name: hold, hold: DATA, after: CLK rises, min: 1 ns }
  - { name: delay, delay: ACK falls, after: REQ falls, max: 1 us }
  - { name: no-12v, never: { bus: p2c, b: { vpp: 12V } } }
  - { name: acked, when: { bus: serial }, always: { ack: true } }
  - { name: loaded, eventually: { bus: serial }, after: { bus: p2c }, within: 10 ms }
overrides:
  - files: [fast/**, '*.sr']
    extends: i2c-fast-mode
    radix: hex
    limits: { serial/scl-low: 1.2 us }
    require: { buses: p2c }
