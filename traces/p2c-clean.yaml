# A 5 V card in socket A is moved to 3.3 V by way of 0 V, while socket B is powered up.
version: 1
p2c:
  clock: free
  steps:
    - { reset: 2000 }
    - { a: { vcc: 5V, vpp: 5V } }
    - { b: { vcc: 3.3V } }
    - { a: { vcc: 3.3V, vpp: 3.3V }, b: { vcc: 3.3V } }
    - { shutdown: true }
