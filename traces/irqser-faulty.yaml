# A sample that is held into its recovery clock, a late edge, and a device that starts a cycle in continuous mode.
version: 1
irqser:
  steps:
    - { low: [5] }
    - { low: [5], fault: irqser/low-in-recovery }
    - { low: [5], fault: irqser/setup }
    - { low: [5], fault: irqser/start-in-continuous-mode }
    - { low: [5, 17] }
