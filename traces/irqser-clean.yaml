# INTA# (frame 17) is requested and released, and then IRQ5 in quiet mode. An ISA interrupt is low while it is idle.
version: 1
irqser:
  steps:
    - { low: [5] }
    - { low: [5] }
    - { low: [5, 17] }
    - { low: [5], next: quiet }
    - { idle: 40, low: [], next: quiet }
    - { idle: 20, low: [5] }
