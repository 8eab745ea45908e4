# The multifunction and wake pins against their registers.

- id: model/clock-restart
  title: The chip asks for a stopped PCI clock when a card needs it
  severity: error
  basis: manual
  source: PCI1520 data manual section 3.8.2
  explanation: >-
    IREQ#, CINT#, CSTSCHG, STSCHG#, CCLKRUN# or CREQ# from a card must make the chip pull CLKRUN# low. It is allowed 10
    µs, and is judged only while MFUNC6 is known to be CLKRUN#. Otherwise the card waits until another device starts the
    clock.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pci.clkrun|sideband.mfunc6']
  show: [pci.clk]

- id: model/clock-kept
  title: The chip refuses a clock stop while an interrupt is pending or KEEPCLK is set
  severity: warning
  basis: sibling
  source: PCI6x20 data manual, clock run protocol
  explanation: >-
    When the host raises CLKRUN#, a chip that needs the clock pulls it low again. If the clock stops all the same, look
    at the CLKRUN# connection to MFUNC6.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pci.clkrun|sideband.mfunc6']
  show: [pci.clk]

- id: model/pme-level
  title: PME# is low while a function has a wake event and PME_EN is set
  severity: warning
  basis: sibling
  source: PCI1520 data manual section 3.8; PCI6x21 data manual, PM control/status register
  explanation: >-
    A system that sleeps with PME_EN set relies on this to wake. The terminal is PME# only while RIMUX is 1 or RIENB is
    0. Other devices share the line, so a low PME# with no cause in the chip is inconclusive.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'pci.pme']
  show: []

- id: model/pme-status
  title: PMESTAT is set by a wake event, and stays set until it is cleared
  severity: warning
  basis: sibling
  source: PCI6x21 data manual, PM control/status register
  explanation: >-
    In D1 to D3hot with PME_EN set, an enabled status change sets PMESTAT. Software reads it to find the device that
    woke the system. Real chips set it at other times too, so a 1 is never a finding.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.pme]

- id: model/ring-level
  title: RI_OUT# follows its enabled sources
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual figure 3-16; RIMUX is from the Linux driver
  explanation: >-
    With RIENB set, RI_OUT# is low for a ring under RINGEN, for CSTSCHG under CSTSMASK, and for a card-detect change
    under CDRESUME. It is high while none is enabled. The manual does not say how long each holds it.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'sideband.ri_out|pci.pme|sideband.mfunc2|sideband.mfunc4']
  show: []

- id: model/gpe-level
  title: GPE# is low exactly while an enabled general-purpose event is set
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual sections 4.41 and 4.42; the bit positions and routing code are unconfirmed
  explanation: >-
    GPE# falls when a flag in A8h is set and enabled in AAh, and rises when the flag is cleared. A GPE# that stays low
    makes ACPI firmware run its handler without end.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'sideband.gpe|sideband.mfunc0|sideband.mfunc1|sideband.mfunc2|sideband.mfunc4|sideband.mfunc5']
  show: []

- id: model/gpe-status
  title: A general-purpose event flag is set by its event
  severity: warning
  basis: sibling
  source: PCI1520 data manual section 4.41; a PCI1225 emulator
  explanation: >-
    Switching Vcc on or off, a Vpp request to or from 12 V, and a change of ZVENABLE each set a flag in A8h, enabled or
    not. The flags of the general-purpose inputs are never judged.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame]

- id: model/gp-input
  title: The GP input register reads the levels on its pins
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual section 4.43; the order of the bits is unconfirmed
  explanation: >-
    A pin that is routed as an input, and has been steady for 1 µs, must read at its level through function 0.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'sideband.gpi0|sideband.gpi1|sideband.gpi2|sideband.gpi3|sideband.gpi4|sideband.mfunc0|sideband.mfunc1|sideband.mfunc2|sideband.mfunc4|sideband.mfunc5']
  show: [pci.clk, pci.frame]

- id: model/gp-output
  title: A general-purpose output has the level of its register bit
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual section 4.44; the order of the bits and the routing code are unconfirmed
  explanation: >-
    A pin that is routed as an output must take its bit of AEh within 1 µs. If it does not, something else may be
    driving it.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'sideband.gpo0|sideband.gpo1|sideband.gpo2|sideband.gpo3|sideband.gpo4|sideband.mfunc0|sideband.mfunc1|sideband.mfunc2|sideband.mfunc4|sideband.mfunc5']
  show: []

- id: model/zv-select
  title: The zoomed-video selects follow ZVENABLE and PORT_SEL
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual table 3-3; the routing codes are unconfirmed
  explanation: >-
    ZVSEL0# or ZVSEL1# is low for the socket that has zoomed video, PORT_SEL decides between two, and ZVSTAT is high for
    either. A wrong select puts the wrong source on the video port.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'sideband.zvsel0|sideband.zvsel1|sideband.zvstat|sideband.mfunc0|sideband.mfunc1|sideband.mfunc2|sideband.mfunc4|sideband.mfunc5']
  show: []

- id: model/led-activity
  title: A routed LED lights for a CardBus transaction, and not for an empty socket
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual section 3.5.8; the triggers and routing codes are unconfirmed
  explanation: >-
    LEDA1 shows socket A, LEDA2 socket B, and LED_SKT either. An LED is allowed 1 ms to light.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, 'sideband.leda1|sideband.leda2|sideband.led_skt|sideband.mfunc0|sideband.mfunc1|sideband.mfunc2|sideband.mfunc4|sideband.mfunc5']
  show: []
