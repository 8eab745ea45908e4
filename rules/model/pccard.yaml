# PCI accesses through the ExCA windows, against the cycles on a 16-bit card.

- id: model/pccard-address
  title: A card cycle has the PCI address plus the window's offset
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 5; the arithmetic is that of the Linux drivers
  explanation: >-
    The cycle must address the bytes that PCI enabled. Only the pins that were captured are compared. One wrong bit
    points to an open or shorted address line, or a misplaced probe.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.a|pccard-b.a']
  show: [pci.frame, pci.trdy]

- id: model/pccard-space
  title: A card cycle goes to the space that its window selects
  severity: error
  basis: integrity
  source: PCI1520 data manual chapter 5; the PCIxx12 data manual
  explanation: >-
    A memory window reaches attribute memory while its REG bit is set, and common memory otherwise. An I/O window uses
    IORD# and IOWR#. The space is part of the address, so a wrong one is an error.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.reg|pccard-a.iord|pccard-a.iowr|pccard-b.reg|pccard-b.iord|pccard-b.iowr']
  show: [pci.frame, pci.trdy]

- id: model/pccard-write-data
  title: A card is written the bytes that PCI carried
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 5
  explanation: >-
    Each byte must arrive unchanged, however the access is split into cycles. Only the data pins that were captured
    are compared.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.d|pccard-b.d']
  show: [pci.frame, pci.trdy]

- id: model/pccard-read-data
  title: A PCI read returns the bytes that the card gave
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 5
  explanation: >-
    Each enabled byte must return unchanged, whether the read was retried or held in wait states. Odd bytes of
    attribute memory do not exist, and are not compared.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.d|pccard-b.d']
  show: [pci.frame, pci.trdy]

- id: model/pccard-width
  title: A card cycle is as wide as its window says
  severity: warning
  basis: sibling
  source: The FreeBSD and Linux drivers
  explanation: >-
    An 8-bit window makes only byte cycles, and a 16-bit window moves an aligned pair of bytes in one. With IOSIS16W
    set, a port that asserts IOIS16# gets words.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.ce2|pccard-b.ce2']
  show: [pci.frame, pci.trdy]

- id: model/pccard-write-protect
  title: No write passes a write-protected window
  severity: warning
  basis: sibling
  source: The PCIxx12 data manual
  explanation: >-
    While WINWP is set, a write to the window must not reach the card.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.we|pccard-b.we']
  show: [pci.frame, pci.trdy]

- id: model/pccard-missing
  title: Every access through a window reaches the card, in order
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 5
  explanation: >-
    A byte is missing once a later access has reached the card, or the socket has stayed idle for 50 µs. It is judged
    only if the socket is known to be powered and driven.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.ce2|pccard-b.ce2']
  show: [pci.frame, pci.trdy]

- id: model/pccard-uncaused
  title: Every card cycle has a cause on PCI
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 5
  explanation: >-
    The chip runs a card cycle only for a PCI access through an enabled window. A cycle without one is a repeated
    write, a disabled window that still forwards, or noise on a strobe.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pccard-a.ce1|pccard-a.ce2|pccard-b.ce1|pccard-b.ce2']
  show: [pci.frame, pci.trdy]
