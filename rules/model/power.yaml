# Socket power and card reset, against the registers that ask for them.

- id: model/power-word
  title: The P2C word gives a socket the voltages that software asked for
  severity: error
  basis: manual
  source: PCI1520 data manual 3.5.2 and 6.5; the codes are from the Linux driver and TI switch data sheets
  explanation: >-
    A write to socket control or ExCA power control becomes a word to the power switch. Another voltage may damage the
    card. Check DATA and CLOCK, and that --power-switch names the switch on the board.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [p2c.clock, p2c.data, p2c.latch]

- id: model/power-word-missing
  title: A change of power is sent to the switch
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual 3.5.2; the time allowed is not documented
  explanation: >-
    No word came within 250 ms of a request that the chip had no reason to refuse. The usual cause is that CLOCK does
    not run: it is an input unless P2CCLK is set.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [p2c.clock, p2c.data, p2c.latch]

- id: model/power-word-uncaused
  title: A socket's voltages change only on request
  severity: error
  basis: manual
  source: PCI1520 data manual 3.5.2 and 6.5
  explanation: >-
    A word changed a socket's voltages, and no write, reset or removal explains it. A word that powers down is judged
    only if PRST# and the card-detect pins were captured.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [p2c.clock, p2c.data, p2c.latch]

- id: model/card-voltage
  title: A CardBus card is powered only at a voltage that it accepts
  severity: error
  basis: manual
  source: PCI1520 data manual 6.5
  explanation: >-
    The chip must refuse any other request. If it did not, it may have misread the card's CD and VS pins.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [p2c.clock, p2c.data, p2c.latch]

- id: model/card-voltage-unconfirmed
  title: With Vcc protection on, a 16-bit card is powered only at a voltage that it accepts
  severity: warning
  basis: sibling
  source: The Linux and FreeBSD drivers; a PCI1225 emulator
  explanation: >-
    As model/card-voltage, for a 16-bit card while VCCPROT is known to be 0.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [p2c.clock, p2c.data, p2c.latch]

- id: model/bad-vcc-request
  title: BADVCCREQ tells whether software asked for an invalid voltage
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual table 6-4; when the bit clears is not documented
  explanation: >-
    The bit is set by a request that a CardBus card does not accept, or by FBADVCCREQ, and stays 0 through valid
    requests.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/power-status
  title: PWRCYCLE and CARDPWR tell whether the socket is powered
  severity: warning
  basis: sibling
  source: The Linux and FreeBSD drivers; a PCI1225 emulator
  explanation: >-
    They follow the P2C word within 250 ms. Drivers wait for them before they touch the card.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/power-stream
  title: PWRSTREAM is set while a P2C word is being sent
  severity: error
  basis: manual
  source: PCI1520 data manual table 4-8
  explanation: >-
    Software polls this bit to learn that a change of power is complete, so a 0 in mid-word lets it go on too early.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, p2c.clock, p2c.data, p2c.latch]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/access-unpowered
  title: A card is not accessed while its socket is off
  severity: warning
  basis: advisory
  source: The power-up sequence of the Linux and FreeBSD drivers
  explanation: >-
    An access went through a window after software, or the P2C word, turned the socket off. Reads return nothing
    useful, and driven pins can feed the card through its clamp diodes.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/access-in-card-reset
  title: A card is not accessed while software holds it in reset
  severity: warning
  basis: advisory
  source: The power-up sequence of the Linux and FreeBSD drivers
  explanation: >-
    An access went through a window after software wrote 1 to CRST in bridge control, or 0 to RESET in ExCA register
    03h. A driver that rewrites either register must preserve that bit.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]

- id: model/card-reset
  title: CRST# follows bridge control, and RESET follows ExCA register 03h
  severity: warning
  basis: sibling
  source: The Linux and FreeBSD drivers; a PCI1225 emulator
  explanation: >-
    The pin has 20 µs to go low. To go high it needs a powered socket, and has 2 ms, or 250 ms from power-up.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: [pci.clk, pci.frame, pci.irdy, pci.trdy]
