# Interrupts: card and status-change events against INTx#, the parallel IRQs and IRQSER. Masks and flags are documented;
# the routing codes are not, so every rule about an output is a warning.

- id: model/interrupt-missing
  title: An unmasked request reaches the pin or IRQSER frame that it is routed to
  severity: warning
  basis: sibling
  source: &routing PCI1520 data manual 3.7; routing codes from the Linux and BSD drivers and a PCI1225 emulator
  explanation: >-
    CINT#, IREQ#, an unmasked status change or an SMI was pending for at least 2 µs, and the output that the registers
    select stayed idle. Look for an open trace, a missing pull-up, or a probe on the wrong line. An interrupt that is
    merely late is no finding.
  needs: &access [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: []

- id: model/interrupt-misrouted
  title: An interrupt comes on no other pin or IRQSER frame than its own
  severity: warning
  basis: sibling
  source: *routing
  explanation: >-
    The selected output stayed idle, and another was asserted within 10 µs of the request. Look for swapped lines, or
    for firmware that assumes another INTRTIE, SER_STEP or IRQ number than it wrote.
  needs: *access
  show: []

- id: model/interrupt-dropped
  title: A level interrupt stays asserted until its request is cleared
  severity: warning
  basis: sibling
  source: *routing
  explanation: >-
    INTx#, and an IRQ in level mode, last as long as the card's request or the unmasked flag does. One that ends
    sooner may never be serviced.
  needs: *access
  show: []

- id: model/interrupt-unexpected
  title: An ISA interrupt that the chip drives is asserted only for a request
  severity: warning
  basis: sibling
  source: *routing
  explanation: >-
    The registers give this IRQ to the chip, and everything routed to it was idle, masked or in D0-uninitialized. Either
    the chip raised it without a cause, or another device uses the same IRQ. INTx# and SMI# are shared, and not judged.
  needs: *access
  show: []

- id: model/interrupt-stuck
  title: An interrupt is released once its request is cleared
  severity: warning
  basis: sibling
  source: *routing
  explanation: >-
    An IRQ that stays asserted hides every later edge, or interrupts without end. Another device may be holding INTx#
    or SMI#, so one of those that stays asserted is inconclusive.
  needs: *access
  show: []

- id: model/interrupt-flag
  title: IFG is set by CINT#, and stays set until it is written with 1
  severity: error
  basis: manual
  source: PCI1520 data manual 3.7.2 and 4.32
  explanation: >-
    Bit 0 of the card control register (91h) records a functional interrupt. It must read 1 after CINT# was asserted,
    and 0 if it was cleared and CINT# has stayed high since.
  needs: *access
  show: &handshake [pci.clk, pci.frame, pci.irdy, pci.trdy, pci.devsel]

- id: model/interrupt-flag-unconfirmed
  title: IFG is set by a 16-bit I/O card's IREQ#, and stays set until it is written with 1
  severity: warning
  basis: sibling
  source: PCI1520 data manual 3.7.2; CARDTYPE from the BSD driver
  explanation: >-
    The READY pin is IREQ# while CARDTYPE in ExCA register 03h is set. That bit is known only from drivers.
  needs: *access
  show: *handshake

- id: model/smi-status
  title: SMISTATUS is set by a change of socket power while SMIENB is on
  severity: warning
  basis: sibling
  source: PCI1520 data manual 3.7.6; PCIxx12 data manual
  explanation: >-
    Bit 25 of system control (80h) must read 1 after a write that changes Vcc or Vpp while SMIENB is set, and 0 once it
    has been written with 1.
  needs: *access
  show: *handshake
