# Card detection, status pins and events, against the registers that report them.

- id: model/card-detect
  title: The present-state register shows the card-detect pins
  severity: error
  basis: silicon
  source: PCI1520 data manual 6.3; register dumps of real chips
  explanation: >-
    CDETECT1 and CDETECT2 read 1 while their pins are high. The pins had been still for 250 ms, so debouncing does not
    explain a difference. Look for an open trace between the probe and the chip.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/card-detect-unconfirmed
  title: The status registers follow the CD and VS pins promptly
  severity: warning
  basis: sibling
  source: The Linux and FreeBSD drivers; a PCI1225 emulator
  explanation: >-
    As model/card-detect, for ExCA registers 01h and 16h, and for a read soon after the pins moved. Whether the chip
    debounces these bits is not documented.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/card-type
  title: The present-state register shows the card's type and voltages
  severity: warning
  basis: unconfirmed
  source: The PC Card Standard; a PCI1225 emulator
  explanation: >-
    The bits must agree with the wiring that the interrogation showed on the CD and VS pins. They are not judged after
    a write to the force event register.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/card-pin-level
  title: The status registers show the levels of the card's status pins
  severity: warning
  basis: sibling
  source: The Linux and FreeBSD drivers; a PCI1225 emulator
  explanation: >-
    READY, WP, BVD1, BVD2, CINT# and CSTSCHG show in ExCA register 01h and the present-state register within 2 µs.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/forced-state
  title: A forced bit shows in the present-state register
  severity: warning
  basis: sibling
  source: PCI1520 data manual 6.3; bit positions from the Linux driver
  explanation: >-
    A 1 written to a type or voltage bit of the force event register reads back in the present-state register, until
    the next interrogation.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/event-flag
  title: An event flag is set by its cause, and by nothing else, until it is cleared
  severity: error
  basis: manual
  source: PCI1520 data manual 6.1, 5.6 and table 3-10
  explanation: >-
    A card-detect or power event latches in the socket event register until software writes 1 to it, and an ExCA
    status-change flag reads 0 unless it is enabled. A flag with no cause points to noise on a pin, or to a write that
    was lost.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/event-flag-unconfirmed
  title: An event flag follows the causes and the clearing that it is believed to have
  severity: warning
  basis: sibling
  source: The PCI1510 data sheet; a PCI1225 emulator
  explanation: >-
    As model/event-flag, where the expectation rests on a second-hand fact: force events, SWCSC, which edge of a
    status pin counts, clearing by IFCMODE, a reset value, or that the flag is set within 2 µs.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]
