# What the PCI1520 claims, what crosses between PCI and CardBus, and how errors are reported.

- id: model/claim-missing
  title: The PCI1520 claims accesses to its memory-mapped registers
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 4, socket/ExCA base address
  explanation: >-
    With MEM_EN set, the 4 KB page at a function's base address is the chip's. If nobody claims a cycle in it, the chip
    lost its setup, or an AD line or DEVSEL# is open.
  needs: &pci [pci.ad, pci.cbe, pci.frame, pci.irdy]
  show: &handshake [pci.clk, pci.frame, pci.irdy, pci.trdy, pci.devsel, pci.stop]

- id: model/claim-missing-unconfirmed
  title: The PCI1520 claims its enabled windows, ports, bus numbers and configuration space
  severity: warning
  basis: sibling
  source: PCI1510 and PCI1620 data manuals; a PCI1225 emulator
  explanation: >-
    A cycle in an enabled window must not be left to a master abort or a subtractive decoder. A function that is not in
    D0, and a socket known to lack a working card of the right type, are not judged.
  needs: *pci
  show: *handshake

- id: model/claim-speed
  title: The PCI1520 claims at medium speed
  severity: warning
  basis: unconfirmed
  source: The DEVSEL# timing that its status register declares
  explanation: >-
    DEVSEL# comes two clocks after the address. Another speed suggests that a second device decodes the same address.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, pci.devsel]
  show: *handshake

- id: model/claim-without-cause
  title: The PCI1520 claims no configuration cycle for functions 2 to 7
  severity: warning
  basis: unconfirmed
  source: General knowledge of PCI-to-PCI bridges
  explanation: >-
    The chip has two functions. If it answers for more, software finds sockets that do not exist. Other addresses are
    not judged here, since any device may have claimed them.
  needs: *pci
  show: *handshake

- id: model/upstream-claim
  title: The bridge takes a card's cycle outside its windows if, and only if, MAST_EN is set
  severity: warning
  basis: unconfirmed
  source: General knowledge of PCI-to-PCI bridges
  explanation: >-
    A card reaches the host only through a function that may master PCI. A master abort with MAST_EN set, or a claim
    without it, is wrong.
  needs: &both
    - pci.ad*
    - pci.cbe
    - pci.frame
    - pci.irdy
    - pci.trdy
    - cardbus-a.ad*|cardbus-b.ad*
    - cardbus-a.cbe|cardbus-b.cbe
    - cardbus-a.frame|cardbus-b.frame
    - cardbus-a.irdy|cardbus-b.irdy
    - cardbus-a.trdy|cardbus-b.trdy
  show: []

- id: model/forwarded-address
  title: A forwarded cycle keeps its command and address
  severity: error
  basis: integrity
  source: PCI1520 data manual chapter 4, windows and bus numbers
  explanation: >-
    Memory and I/O addresses cross unchanged. A type 1 configuration cycle for the CardBus bus becomes type 0 with the
    same function and register. One wrong bit points to an open or shorted AD line.
  needs: *both
  show: []

- id: model/forwarded-data
  title: A forwarded cycle keeps its write data and byte enables
  severity: error
  basis: integrity
  source: PCI Local Bus Specification 2.2, section 3.2.5
  explanation: >-
    Words are compared one by one in their enabled lanes, however bursts are split or joined. A read that may be
    prefetched may enable every lane.
  needs: *both
  show: []

- id: model/posted-write-order
  title: Posted writes come out in order, and before any later request
  severity: error
  basis: integrity
  source: PCI Local Bus Specification 2.2, section 3.2.5 and appendix E
  explanation: >-
    A later write or delayed request came out while an earlier posted word had not, so that word was lost or overtaken.
    A word is lost too if the capture ends with a working card's bus idle for over 50 µs after it.
  needs: *both
  show: []

- id: model/forwarded-without-cause
  title: The bridge runs on CardBus only what PCI asked of that socket
  severity: error
  basis: integrity
  source: PCI1520 data manual chapter 4, windows and bus numbers
  explanation: >-
    The bridge repeated or invented a cycle, or forwarded one that its windows or enables keep out. Capture CGNT# to tell
    the bridge's cycles from the card's at any address.
  needs: *both
  show: []

- id: model/forwarded-without-cause-unconfirmed
  title: The bridge holds back ISA aliases under ISAEN, and configuration cycles for devices 1 to 31
  severity: warning
  basis: unconfirmed
  source: General knowledge of PCI-to-PCI bridges
  explanation: >-
    With ISAEN set, ports below 10000h with A9 or A8 high stay on PCI. CardBus has no IDSEL, so a card that is sent
    every device number appears 32 times.
  needs: *both
  show: []

- id: model/completed-without-forwarding
  title: A delayed cycle completes only after it has run on the far bus
  severity: error
  basis: integrity
  source: PCI Local Bus Specification 2.2, section 3.3.3.3
  explanation: >-
    Reads, and I/O and configuration writes, wait for the far side. One that completes without it returned stale data or
    was dropped. Words that were prefetched and not yet delivered may be used.
  needs: *both
  show: []

- id: model/read-data
  title: A forwarded read returns what the far side gave
  severity: error
  basis: integrity
  source: PCI Local Bus Specification 2.2, section 3.3.3.3
  explanation: >-
    Each word is compared in its enabled lanes with the word read from the same address on the far bus.
  needs: *both
  show: []

- id: model/read-ahead
  title: The bridge does not read ahead in a window that is not prefetchable
  severity: warning
  basis: sibling
  source: PCI1620 data manual, bridge control
  explanation: >-
    Reading a card's register can change it, so a plain memory read in such a window must fetch only what its master
    takes.
  needs: *both
  show: []

- id: model/abort-response
  title: An abort on the far bus reaches the master as MABTMODE says
  severity: warning
  basis: sibling
  source: Linux yenta_socket.h; general knowledge of PCI-to-PCI bridges
  explanation: >-
    A target abort is passed back. After a master abort a read gives all ones and a write vanishes or, with MABTMODE
    set, the master gets a target abort.
  needs: *both
  show: []

- id: model/latency-timer
  title: The bridge ends a burst when its latency timer has run out
  severity: error
  basis: manual
  source: PCI1520 data manual chapter 4, latency timer and CardBus latency timer
  explanation: >-
    The data phase under way and one more are allowed. On PCI the timer counts only once GNT# is gone, so the chip's
    GNT# must be captured.
  needs: *both
  show: []

- id: model/status-flag-missing
  title: Aborts, parity errors and system errors set their status flags
  severity: warning
  basis: unconfirmed
  source: General knowledge of PCI-to-PCI bridges
  explanation: >-
    A flag in the status or secondary status register reads 1 from six clocks after its cause until a 1 is written to
    it.
  needs: *pci
  show: *handshake

- id: model/status-flag-without-cause
  title: A status or retry flag is set only by its cause
  severity: warning
  basis: unconfirmed
  source: General knowledge of PCI-to-PCI bridges
  explanation: >-
    The flag was clear, the lines that would show its cause were captured, and nothing happened on them. The chip may
    see noise that the analyzer does not, or a clearing write was lost.
  needs: *pci
  show: *handshake

- id: model/perr-response
  title: The PCI1520 reports bad data parity if, and only if, parity response is on
  severity: warning
  basis: unconfirmed
  source: General knowledge of PCI-to-PCI bridges
  explanation: >-
    For a word that the chip receives, PERR# follows PERR_EN and CPERR# follows CPERREN, two clocks after the word.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, pci.trdy, pci.perr|cardbus-a.perr|cardbus-b.perr]
  show: []

- id: model/serr-response
  title: The PCI1520 asserts SERR# for the errors that it is set to report
  severity: warning
  basis: sibling
  source: Linux yenta_socket.h and ti113x.h; general knowledge of PCI-to-PCI bridges
  explanation: >-
    With SERR_EN set, SERR# follows within 2 µs: CSERR# with CSERREN, a posted write's master abort with MABTMODE, a
    CardBus data parity error with CB_DPAR and CPERREN, and bad address parity in a CardBus window with PERR_EN.
  needs: [pci.ad, pci.cbe, pci.frame, pci.irdy, pci.serr]
  show: []
