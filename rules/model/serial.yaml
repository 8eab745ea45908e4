# The serial-bus registers B0h to B3h, against SCL and SDA.

- id: model/serial-transfer
  title: A transfer carries what B0h to B3h hold
  severity: error
  basis: manual
  source: PCI1520 data manual sections 3.6 and 4.45 to 4.48
  explanation: >-
    The slave address and direction come from B2h, the word address from B1h unless PROT_SEL is set, and a write's
    data from B0h. A transfer that differs is taken for another master's if the right one follows.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, serial.scl, serial.sda]

- id: model/serial-missing
  title: A write to B2h starts a transfer
  severity: error
  basis: manual
  source: PCI1520 data manual sections 3.6 and 4.45 to 4.48
  explanation: >-
    The transfer is missing once REQBUSY has read 0 without it, or the bus has stayed free for 10 ms.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, serial.scl, serial.sda]

- id: model/serial-data
  title: B0h holds the byte that was read
  severity: error
  basis: manual
  source: PCI1520 data manual sections 3.6 and 4.45 to 4.48
  explanation: >-
    Once a read is over, B0h must give the byte that the slave sent. Otherwise it keeps what software wrote.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]

- id: model/serial-busy
  title: REQBUSY is set just while a transfer runs
  severity: error
  basis: manual
  source: PCI1520 data manual sections 3.6 and 4.45 to 4.48
  explanation: >-
    Software polls REQBUSY to learn when B0h is valid. It must read 1 from the write to B2h until the last byte, and 0
    from 100 µs after the STOP.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]

- id: model/serial-acknowledge
  title: REQ_ERR tells whether the slave acknowledged
  severity: warning
  basis: sibling
  source: The PCI4515 data manual
  explanation: >-
    A missing acknowledge in a transfer that software started sets REQ_ERR, and nothing else does. Writing 1 clears
    it.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]

- id: model/eeprom-status
  title: ROMBUSY, ROM_ERR and SBDETECT agree with the EEPROM load
  severity: warning
  basis: sibling
  source: PCI1520 data manual sections 3.6 and 4.45 to 4.48; the load's sequence is that of sibling chips
  explanation: >-
    ROMBUSY is set while the load runs, ROM_ERR if the EEPROM did not acknowledge, and SBDETECT if there was a load at
    all. It is a warning because the load is recognised by a sequence that is not confirmed for this chip.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy]
