# The PCI1520's configuration, socket and ExCA registers. Each check is two rules: an error where the expectation follows from confirmed
# facts alone, and a warning where any step of it is second-hand.

- id: model/fixed-bits
  title: Read-only bits read the value that every PCI1520 has
  severity: error
  basis: silicon
  source: PCI1520 data manual chapter 4; configuration dumps of three laptops
  explanation: >-
    The IDs, the class code, the capability list, the low bits of base addresses and the reserved bits never change.
    A wrong bit points to an open or shorted AD line, a second device answering, or a misplaced probe.
  needs: &access [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: &handshake [pci.clk, pci.frame, pci.irdy, pci.trdy, pci.devsel, pci.idsel]

- id: model/fixed-bits-unconfirmed
  title: Bits believed to be read-only keep their value
  severity: warning
  basis: sibling
  source: A PCI1225 emulator; a configuration dump of a PCI1510
  explanation: >-
    Dumps show what a reserved bit reads, but not that it ignores a write, so such a bit comes here once software has
    tried to change it. So do bit 23 of system control, which one sibling chip has set, and the IDs while TRUE_VAL
    should make them read all ones.
  needs: *access
  show: *handshake

- id: model/read-back
  title: A register reads what was last written to it or read from it
  severity: error
  basis: manual
  source: PCI1520 data manual chapters 4 to 6
  explanation: >-
    A writable field keeps its value until the next write or reset. If it does not, a write was lost or corrupted,
    the chip was reset or lost power, or the read was corrupted. Bits that hardware updates are never judged.
  needs: *access
  show: *handshake

- id: model/read-back-unconfirmed
  title: A field believed to be writable reads what was last written to it or read from it
  severity: warning
  basis: sibling
  source: Data sheets of sibling TI bridges, the Linux and FreeBSD drivers, and a PCI1225 emulator
  explanation: >-
    As model/read-back, where the expectation needs a fact that is not confirmed for the PCI1520: that the field is
    writable, that the two functions do or do not share it, that it survives PRST#, or which level of SUBSYSRW locks
    the subsystem IDs.
  needs: *access
  show: *handshake

- id: model/reset-value
  title: After GRST#, a register reads its documented default
  severity: error
  basis: manual
  source: PCI1520 data manual table 2-7 and chapter 4
  explanation: >-
    GRST# puts every register in its default state. If one differs, the reset may not have reached the chip, or
    SUSPEND# blocked it. Bits that a serial EEPROM can load are judged only if the serial bus was captured and silent.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, pci.grst]
  show: *handshake

- id: model/reset-value-unconfirmed
  title: After a reset, a register reads the default that it is believed to have
  severity: warning
  basis: sibling
  source: PCI1520 data manual 3.8.11 and 4.38; a PCI1225 emulator
  explanation: >-
    As model/reset-value, where the default comes from a sibling chip, or the reset was PRST# or a return from D3hot
    to D0: the lists of the bits that those two spare are not confirmed. If GRST# came with PRST# but was not
    captured, a serial EEPROM may have loaded the command register.
  needs: *access
  show: *handshake

- id: model/interrupt-pin
  title: The interrupt pin register names INTA# for function 0, and INTB# for function 1 unless INTRTIE is set
  severity: error
  basis: manual
  source: PCI1520 data manual 4.24; configuration dumps of three laptops
  explanation: >-
    Software routes each socket's interrupt by this register. With INTRTIE set, both functions read 01h. Without it
    they read 01h and 02h, as seen on real chips that use serial IRQs and parallel PCI interrupts.
  needs: *access
  show: *handshake

- id: model/interrupt-pin-unconfirmed
  title: The interrupt pin register follows INTRTIE in every interrupt mode
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual 4.24
  explanation: >-
    As model/interrupt-pin, where INTMODE is unknown or is not the mode seen on real chips. The manual says that the
    mode has a say in this register, and the table that says how was not at hand.
  needs: *access
  show: *handshake
