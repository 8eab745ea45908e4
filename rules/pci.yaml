# Conventional PCI, 32 bits at 33 MHz. The fields are described in src/check/definition.ts.

# The master's handshake

- id: pci/irdy-in-address-phase
  title: IRDY# is high in an address phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy]
  explanation: A master may assert IRDY# no sooner than the clock after its last address phase. Low here, it is early,
    or the previous master has not let go of the bus.

- id: pci/irdy-without-frame
  title: IRDY# falls only inside a transaction
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy]
  explanation: IRDY# fell on an idle bus. If this repeats for every transaction, suspect the FRAME# probe.

- id: pci/frame-without-irdy
  title: FRAME# rises only with IRDY# low
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy]
  explanation: FRAME# high announces the last data phase, so the master must be ready for it. With both lines high the
    bus looks idle while a target may still be driving it.

- id: pci/irdy-withdrawn
  title: IRDY# stays low until the data phase completes
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy, trdy, stop, devsel]
  explanation: A master that has declared itself ready must wait for TRDY# or STOP#. Only a master abort excuses it.

- id: pci/frame-changed-in-phase
  title: FRAME# holds while IRDY# waits for the target
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy, trdy, stop, devsel]
  explanation: With IRDY# low, the master has told the target whether this phase is the last, and may not change its
    mind. Only a master abort excuses it.

- id: pci/frame-reasserted
  title: FRAME# does not fall again within a transaction
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: Once FRAME# is high the last data phase must complete before anyone starts again. A second master that
    takes the bus too early looks the same.

- id: pci/irdy-after-last-phase
  title: IRDY# is high on the clock after the last data phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master signalling
  needs: [frame, irdy, trdy|stop]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: The master must release IRDY# at once, so that the bus is idle or free for its next address phase.

- id: pci/frame-ignores-stop
  title: After STOP#, FRAME# is high as soon as IRDY# is low
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target-initiated termination
  needs: [frame, irdy, stop]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: STOP# asks the master to end. Its next data phase must be marked as the last.

- id: pci/master-abort-early
  title: A master waits four clocks for DEVSEL# before it aborts
  severity: error
  basis: standard
  source: PCI Local Bus Specification, master-initiated termination
  needs: [frame, irdy, trdy, stop, devsel]
  explanation: A subtractive decoder claims on the fourth clock after the address, so the master may begin to back off
    on the fifth.

- id: pci/master-abort-overdue
  title: A master gives up a transaction that nobody claims
  severity: warning
  basis: advisory
  source: PCI Local Bus Specification, master-initiated termination
  needs: [frame, irdy, trdy, stop, devsel]
  max: 32 clocks
  explanation: The standard sets no deadline for a master abort, but a master still waiting this long has usually hung.
    A DEVSEL# probe that has fallen off looks the same.

# The target's handshake

- id: pci/trdy-changed-in-phase
  title: TRDY# holds while the target waits for IRDY#
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, trdy, stop]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: Once it has asserted TRDY# or STOP#, the target is bound to its answer until the phase completes.

- id: pci/stop-changed-in-phase
  title: STOP# holds while the target waits for IRDY#
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, trdy, stop]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: A target that has asserted TRDY# alone may not add STOP# before that phase completes.

- id: pci/devsel-changed-in-phase
  title: DEVSEL# holds while the target waits for IRDY#
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, trdy, stop, devsel]
  explanation: A target that has asserted TRDY# or STOP# may not turn its answer into a target abort before the phase completes.

- id: pci/stop-released-early
  title: STOP# stays low until FRAME# is high
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target-initiated termination
  needs: [frame, irdy, stop]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: The target holds its request to stop until the master has answered it by raising FRAME#.

- id: pci/trdy-after-last-phase
  title: TRDY# is high on the clock after the last data phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, trdy]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: The target must drive TRDY# high for one clock before it lets go. Left to the pull-up, the line rises too
    slowly and is read as part of the next transaction.

- id: pci/stop-after-last-phase
  title: STOP# is high on the clock after the last data phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, stop]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: The target must drive STOP# high for one clock before it lets go. Left to the pull-up, the line rises too
    slowly and is read as part of the next transaction.

- id: pci/devsel-after-last-phase
  title: DEVSEL# is high on the clock after the last data phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, trdy|stop, devsel]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: The target must drive DEVSEL# high for one clock before it lets go. Left to the pull-up, the line rises
    too slowly and is read as part of the next transaction.

- id: pci/target-on-idle-bus
  title: TRDY#, STOP# and DEVSEL# are high until an address has been given
  severity: error
  basis: standard
  source: PCI Local Bus Specification, target signalling
  needs: [frame, irdy, trdy|stop|devsel]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: "A target line is low with no transaction to answer: a stuck driver, a short or a missing pull-up. It is
    reported once, however long it stays low."

- id: pci/trdy-without-devsel
  title: TRDY# is low only with DEVSEL# low
  severity: error
  basis: standard
  source: PCI Local Bus Specification, device selection
  needs: [frame, irdy, trdy, devsel]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: A target must claim a transaction no later than it moves data.

- id: pci/stop-without-devsel
  title: STOP# falls only after, or with, DEVSEL#
  severity: error
  basis: standard
  source: PCI Local Bus Specification, device selection
  needs: [frame, irdy, stop, devsel]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: A target must claim a transaction before it ends it; even a target abort needs DEVSEL# low for one clock first.

- id: pci/devsel-dropped
  title: DEVSEL# stays low through the last data phase, except in a target abort
  severity: error
  basis: standard
  source: PCI Local Bus Specification, device selection
  needs: [frame, irdy, trdy, stop, devsel]
  explanation: "The only legal way to drop a claim is a target abort: DEVSEL# and TRDY# high, with STOP# low."

- id: pci/devsel-reasserted
  title: DEVSEL# stays high after a target abort
  severity: error
  basis: standard
  source: PCI Local Bus Specification, device selection
  needs: [frame, irdy, trdy, stop, devsel]
  explanation: A target that has aborted may not claim the same transaction again.

- id: pci/devsel-late
  title: DEVSEL# comes within four clocks of the address
  severity: error
  basis: standard
  source: PCI Local Bus Specification, device selection
  needs: [frame, irdy, devsel]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: On the fifth clock the master may already be aborting. Where C/BE# was not captured, one more clock is
    allowed, since the cycle may have had two address phases.

- id: pci/read-turnaround
  title: In a read, TRDY# is high on the clock after the address
  severity: error
  basis: standard
  source: PCI Local Bus Specification, read transaction
  needs: [frame, irdy, trdy, cbe*]
  show: [frame, irdy, trdy, stop, devsel, ad]
  explanation: AD needs one clock to pass from the master to the target. Data offered sooner means that both were driving.

- id: pci/control-undefined
  title: The handshake lines are defined at every clock edge
  severity: error
  basis: standard
  source: PCI Local Bus Specification, signal types
  needs: [frame, irdy]
  show: [frame, irdy, trdy, stop, devsel]
  explanation: A simulator shows x where two drivers fight or a model is uninitialised. Before the first transaction
    after a reset or the start of the capture, x is tolerated; z reads as high.

# Latency

- id: pci/target-initial-latency
  title: A target completes or stops its first data phase in time
  severity: error
  basis: standard
  source: PCI Local Bus Specification, latency
  needs: [frame, irdy, trdy, stop, devsel]
  max: 16 clocks
  explanation: A target that needs longer must retry. The rule is waived for 2^25 clocks after a captured reset. A
    memory access may have the host bridge as its target, and so is an error only past the limit of
    pci/host-initial-latency.

- id: pci/host-initial-latency
  title: Only a host bridge takes more than 16 clocks over the first word of a memory access
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, latency
  needs: [frame, irdy, trdy, stop, devsel]
  max: 32 clocks
  explanation: "A host bridge may take up to this limit, and no other target may. A capture does not show which one
    answered, so this is a warning: switch it off if the address is system memory."

- id: pci/target-subsequent-latency
  title: A target completes or stops each later data phase in time
  severity: error
  basis: standard
  source: PCI Local Bus Specification, latency
  needs: [frame, irdy, trdy, stop, devsel]
  max: 8 clocks
  explanation: A target that cannot keep up with a burst must disconnect.

- id: pci/master-initial-latency
  title: IRDY# follows the address in time
  severity: error
  basis: standard
  source: PCI Local Bus Specification, latency
  needs: [frame, irdy]
  show: [frame, irdy, trdy, stop, devsel]
  max: 8 clocks
  explanation: A master should not start before it is ready to move data.

- id: pci/master-subsequent-latency
  title: IRDY# follows each completed data phase in time
  severity: error
  basis: standard
  source: PCI Local Bus Specification, latency
  needs: [frame, irdy, trdy, stop]
  show: [frame, irdy, trdy, stop, devsel]
  max: 8 clocks
  explanation: A master that cannot keep up must end its burst.

# Data and parity

- id: pci/write-data-changed
  title: Write data holds from IRDY# low until the phase completes
  severity: error
  basis: standard
  source: PCI Local Bus Specification, basic transfer control
  needs: [frame, irdy, trdy, stop, ad, cbe*]
  show: [frame, irdy, trdy, ad]
  explanation: The target may take the data on any clock with IRDY# low, as a bridge does when it starts a delayed write.

- id: pci/read-data-changed
  title: Read data holds from TRDY# low until the phase completes
  severity: error
  basis: standard
  source: PCI Local Bus Specification, basic transfer control
  needs: [frame, irdy, trdy, stop, ad, cbe*]
  show: [frame, irdy, trdy, ad]
  explanation: The master may take the data on any clock with TRDY# low.

- id: pci/byte-enables-changed
  title: Byte enables hold through a data phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, basic transfer control
  needs: [frame, irdy, trdy, stop, cbe]
  show: [frame, irdy, trdy, cbe]
  explanation: They are valid from the first clock of the phase, whether or not IRDY# is low.

- id: pci/address-undefined
  title: AD and C/BE# are driven in an address phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, basic transfer control
  needs: [frame, irdy, ad|cbe]
  show: [frame, ad, cbe]
  explanation: Every target decodes them here. Only a simulation can show this fault. Undefined upper address bits are
    tolerated in type 0 configuration, special and interrupt-acknowledge cycles.

- id: pci/data-undefined
  title: A word that moves has defined byte enables and enabled lanes
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, basic transfer control
  needs: [frame, irdy, trdy, ad, cbe*]
  show: [frame, irdy, trdy, ad, cbe]
  explanation: Only a simulation can show this. It is a warning because a model that returns uninitialised memory is
    often harmless.

- id: pci/parity-undefined
  title: PAR is driven on the clock after an address or a word
  severity: error
  basis: standard
  source: PCI Local Bus Specification, parity
  needs: [frame, irdy, ad*, cbe*, par]
  explanation: AD and C/BE# were defined, but their parity was not. Only a simulation can show this fault.

- id: pci/address-parity
  title: AD, C/BE# and PAR have even parity in an address phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, parity
  needs: [frame, irdy, ad*, cbe*, par]
  show: [frame, ad, cbe, par, serr]
  explanation: PAR comes one clock after the address. If about half of all addresses fail, suspect a loose or swapped
    probe on AD, C/BE# or PAR.

- id: pci/data-parity
  title: AD, C/BE# and PAR have even parity in each word moved
  severity: error
  basis: standard
  source: PCI Local Bus Specification, parity
  needs: [frame, irdy, trdy, ad*, cbe*, par]
  show: [irdy, trdy, ad, cbe, par, perr]
  explanation: PAR comes one clock after the word and covers all four lanes, enabled or not.

- id: pci/perr-missing
  title: PERR# is low two clocks after a word with bad parity
  severity: error
  basis: standard
  source: PCI Local Bus Specification, error reporting
  needs: [frame, irdy, trdy, ad*, cbe*, par, perr]
  show: [irdy, trdy, par, perr]
  requires: parityResponse
  explanation: The receiver reports only if its command register enables parity response, so you must declare that every
    device does.

- id: pci/serr-missing
  title: SERR# is low two clocks after an address with bad parity
  severity: error
  basis: standard
  source: PCI Local Bus Specification, error reporting
  needs: [frame, irdy, ad*, cbe*, par, serr]
  show: [frame, par, serr]
  requires: parityResponse
  explanation: A device reports only if its command register enables both parity response and SERR#, so you must declare
    that they are enabled.

- id: pci/perr-without-error
  title: PERR# is low only two clocks after data with bad parity
  severity: error
  basis: standard
  source: PCI Local Bus Specification, error reporting
  needs: [frame, irdy, trdy, ad*, cbe*, par, perr]
  show: [irdy, trdy, par, perr]
  explanation: The parity at the probe was good. Either PERR# came on the wrong clock, or the receiver saw other levels
    than the probe did, which points at signal integrity.

- id: pci/perr-released-early
  title: PERR#, once asserted in wait states, lasts until two clocks after the word moves
  severity: error
  basis: standard
  source: PCI Local Bus Specification, error reporting
  needs: [frame, irdy, trdy, ad*, cbe*, par, perr]
  show: [irdy, trdy, par, perr]
  explanation: The master samples PERR# two clocks after the transfer, and would miss the report. That holds even if
    the parity was wrong only during the wait states.

- id: pci/serr-held
  title: SERR# is a short pulse
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, error reporting
  needs: [serr]
  max: 5 clocks
  explanation: A device drives SERR# for one clock and the pull-up needs two or three more. Several reports in a row can
    be longer, so this is a warning.

# Commands and addresses

- id: pci/dual-address-frame
  title: FRAME# is low in both phases of a dual address cycle
  severity: error
  basis: standard
  source: PCI Local Bus Specification, 64-bit addressing
  needs: [frame, irdy, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: The second address phase cannot also be the last data phase.

- id: pci/dual-address-zero
  title: A dual address cycle has a nonzero high address
  severity: error
  basis: standard
  source: PCI Local Bus Specification, 64-bit addressing
  needs: [frame, irdy, ad*, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: An address below 4 GB must use a single address phase, or 32-bit targets cannot claim it.

- id: pci/dual-address-repeated
  title: The second phase of a dual address cycle carries the real command
  severity: error
  basis: standard
  source: PCI Local Bus Specification, 64-bit addressing
  needs: [frame, irdy, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: There are never three address phases.

- id: pci/reserved-burst-order
  title: A memory burst in a reserved order is disconnected after one word
  severity: error
  basis: standard
  source: PCI Local Bus Specification, addressing
  needs: [frame, irdy, trdy, ad, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: AD[1:0] of 01 or 11 names no burst order, so the target cannot know the second address.

- id: pci/invalidate-order
  title: Write and invalidate uses linear order
  severity: error
  basis: standard
  source: PCI Local Bus Specification, memory write and invalidate
  needs: [frame, irdy, ad, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: AD[1:0] must be 00.

- id: pci/invalidate-byte-enables
  title: Write and invalidate enables every byte
  severity: error
  basis: standard
  source: PCI Local Bus Specification, memory write and invalidate
  needs: [frame, irdy, trdy, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: The cache discards the line, so a byte left out would be lost.

- id: pci/invalidate-unaligned
  title: Write and invalidate starts on a cache line
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, memory write and invalidate
  needs: [frame, irdy, ad, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  min: 4 words
  explanation: The line size is not on the bus. The limit is the smallest in use; set your board's for a sharper check.

- id: pci/invalidate-partial-line
  title: A master ends a write and invalidate only on a cache line
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, memory write and invalidate
  needs: [frame, irdy, trdy, stop, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  min: 4 words
  explanation: A target may disconnect anywhere, but the master must finish its line. The limit is the smallest line
    size in use; set your board's for a sharper check.

- id: pci/io-byte-below-address
  title: An I/O access enables no byte below the one addressed
  severity: error
  basis: standard
  source: PCI Local Bus Specification, addressing
  needs: [frame, irdy, ad, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: AD[1:0] names the lowest byte enabled. A target should answer anything else with a target abort; the
    finding says whether it did.

- id: pci/io-addressed-byte-off
  title: An I/O access enables the byte addressed, or none
  severity: error
  basis: standard
  source: PCI Local Bus Specification, addressing
  needs: [frame, irdy, ad, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: Targets decode I/O by AD[1:0], so the wrong one may claim an access whose lowest enabled byte is a higher one.

- id: pci/config-type-reserved
  title: A configuration cycle is of type 0 or type 1
  severity: error
  basis: standard
  source: PCI Local Bus Specification, configuration transactions
  needs: [frame, irdy, ad, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: AD[1:0] of 10 or 11 is reserved.

- id: pci/config-without-idsel
  title: A device claims a type 0 configuration cycle only with its IDSEL high
  severity: error
  basis: standard
  source: PCI Local Bus Specification, configuration transactions
  needs: [frame, irdy, devsel, idsel, ad, cbe*]
  show: [frame, devsel, idsel, ad, cbe]
  explanation: Other devices have other IDSELs, so a cycle is judged only if it selects the AD line that you named as
    this device's, or the line that came with IDSEL earlier in the capture. With part of AD, a finding needs
    --idsel-line and that line among those captured.

- id: pci/config-type1-reserved-bits
  title: AD[31:24] is zero in a type 1 configuration cycle
  severity: error
  basis: standard
  source: PCI Local Bus Specification, configuration transactions
  needs: [frame, irdy, ad*, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: These bits are reserved.

- id: pci/special-cycle-claimed
  title: Nobody claims a special cycle
  severity: error
  basis: standard
  source: PCI Local Bus Specification, special cycle
  needs: [frame, irdy, devsel, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: It is a broadcast, and always ends in a master abort.

- id: pci/reserved-command-claimed
  title: Nobody claims a reserved command
  severity: error
  basis: standard
  source: PCI Local Bus Specification, bus commands
  needs: [frame, irdy, devsel, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: Commands 4, 5, 8 and 9 must end in a master abort. A target that claims one decodes too few bits of C/BE#.

# Arbitration

- id: pci/start-without-grant
  title: A master starts only with its GNT# low on the clock before
  severity: error
  basis: standard
  source: PCI Local Bus Specification, arbitration
  needs: [frame, irdy, gnt]
  show: [req, gnt, frame, irdy]
  requires: allGrants
  explanation: Other masters use the bus without the captured GNT#, so this runs only when you declare that every grant
    was captured.

- id: pci/multiple-grants
  title: At most one GNT# is low
  severity: error
  basis: standard
  source: PCI Local Bus Specification, arbitration
  needs: ["gnt[1]"]
  show: [req, gnt, frame, irdy]
  explanation: Two granted masters may both start.

- id: pci/grant-during-reset
  title: No GNT# is low during reset
  severity: error
  basis: standard
  source: PCI Local Bus Specification, arbitration
  needs: [gnt, rst]
  show: [rst, gnt]
  explanation: The arbiter must float its grants while RST# is low. The first clock of a reset is excused.

- id: pci/grant-handover
  title: On an idle bus, a clock with no grant separates two grants
  severity: error
  basis: standard
  source: PCI Local Bus Specification, arbitration
  needs: [frame, irdy, "gnt[1]"]
  show: [req, gnt, frame, irdy]
  explanation: The parked master needs that clock to release AD before the next one drives it.

- id: pci/req-after-stop
  title: After a retry or disconnect, the master releases REQ# for two clocks
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, retry
  needs: [frame, irdy, trdy, stop, req, gnt]
  show: [req, gnt, frame, irdy, stop]
  explanation: One of them must be the first idle clock. A device with several sources of requests, as the PCI1520 is,
    may be exempt, so this is a warning.

- id: pci/latency-timer
  title: A master ends its burst once its latency timer has expired and GNT# is high
  severity: error
  basis: manual
  source: PCI1520 data manual 4.9
  needs: [frame, irdy, trdy, stop, gnt]
  show: [req, gnt, frame, irdy]
  max: 255 clocks
  explanation: The limit is the largest value that the timer can hold; set your master's for a sharper check. Two more
    data phases are allowed, and write and invalidate may finish its line.

- id: pci/granted-master-idle
  title: A master that requests and is granted an idle bus starts
  severity: warning
  basis: advisory
  source: PCI Local Bus Specification, arbitration
  needs: [frame, irdy, req, gnt]
  show: [req, gnt, frame, irdy]
  max: 16 clocks
  explanation: The arbiter may treat it as broken, and grant it no more.

- id: pci/parked-bus-floats
  title: A master parked on an idle bus drives AD and C/BE#
  severity: warning
  basis: standard
  source: PCI Local Bus Specification, arbitration parking
  needs: [frame, irdy, gnt, ad|cbe]
  show: [gnt, frame, ad, cbe]
  max: 8 clocks
  explanation: Parking keeps the bus from floating. Only a capture that shows z can exercise this rule. It is a
    warning because no document at hand confirms the figure.

- id: pci/back-to-back-after-read
  title: Fast back-to-back follows only a write
  severity: error
  basis: standard
  source: PCI Local Bus Specification, fast back-to-back transactions
  needs: [frame, irdy, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: After a read, AD needs an idle clock to pass from the target back to a master.

- id: pci/back-to-back-other-master
  title: Fast back-to-back is by the same master
  severity: error
  basis: standard
  source: PCI Local Bus Specification, fast back-to-back transactions
  needs: [frame, irdy, gnt]
  show: [req, gnt, frame, irdy]
  explanation: A change of master needs an idle clock.

- id: pci/back-to-back-other-target
  title: A different target does not claim a fast back-to-back cycle at once
  severity: error
  basis: standard
  source: PCI Local Bus Specification, fast back-to-back transactions
  needs: [frame, irdy, devsel, ad*, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: It must leave one clock for the previous target to release DEVSEL#, TRDY# and STOP#. The bus shows that
    two targets differ only in type 0 configuration cycles, so only those are judged.

- id: pci/retry-command-changed
  title: A retried request is repeated with the same command
  severity: error
  basis: standard
  source: PCI Local Bus Specification, retry
  needs: [frame, irdy, trdy, stop, devsel, gnt, ad*, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: A target holding a delayed completion matches the command exactly. Only a master whose GNT# was captured is judged.

- id: pci/retry-byte-enables-changed
  title: A retried request is repeated with the same byte enables
  severity: error
  basis: standard
  source: PCI Local Bus Specification, retry
  needs: [frame, irdy, trdy, stop, devsel, gnt, ad*, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: A target holding a delayed completion matches the byte enables exactly. Only a master whose GNT# was
    captured is judged.

- id: pci/retry-data-changed
  title: A retried write is repeated with the same data
  severity: error
  basis: standard
  source: PCI Local Bus Specification, retry
  needs: [frame, irdy, trdy, stop, devsel, gnt, ad*, cbe*]
  show: [frame, irdy, trdy, devsel, ad, cbe]
  explanation: The target may already have passed the first data on. Only enabled lanes are compared. Only a master
    whose GNT# was captured is judged.

- id: pci/retry-abandoned
  title: A retried master comes back for the same address
  severity: error
  basis: manual
  source: PCI1520 data manual 4.31
  needs: [frame, irdy, trdy, stop, devsel, gnt, ad*, cbe*]
  show: [req, gnt, frame, irdy]
  max: 32768 clocks
  explanation: After this long the PCI1520 flags the master and may discard the completion. Only a master whose GNT# was
    captured is judged.

# Locks

- id: pci/lock-asserted-late
  title: LOCK# falls only on the clock after an address phase
  severity: error
  basis: standard
  source: PCI Local Bus Specification, exclusive access
  needs: [frame, irdy, lock]
  show: [lock, frame, irdy, trdy, stop, devsel]
  explanation: A target tells a locked access by LOCK# being high with the address and low just after it.

- id: pci/lock-first-not-read
  title: A lock begins with a memory read
  severity: error
  basis: standard
  source: PCI Local Bus Specification, exclusive access
  needs: [frame, irdy, lock, cbe*]
  show: [lock, frame, irdy, trdy, stop, devsel]
  explanation: A write could be posted, and so cannot establish a lock.

- id: pci/lock-held-after-abort
  title: LOCK# is released after a master or target abort
  severity: error
  basis: standard
  source: PCI Local Bus Specification, exclusive access
  needs: [frame, irdy, trdy, stop, devsel, lock]
  show: [lock, frame, irdy, trdy, stop, devsel]
  explanation: An abort ends the lock, established or not.

- id: pci/lock-held-after-retry
  title: LOCK# is released when the access that would establish it is retried
  severity: error
  basis: standard
  source: PCI Local Bus Specification, exclusive access
  needs: [frame, irdy, trdy, stop, devsel, lock]
  show: [lock, frame, irdy, trdy, stop, devsel]
  explanation: The lock exists only once data has moved. Holding LOCK# before that can deadlock the bus.

- id: pci/locked-target-accepted
  title: A locked target retries other masters
  severity: error
  basis: standard
  source: PCI Local Bus Specification, exclusive access
  needs: [frame, irdy, trdy, lock, ad*, cbe*]
  show: [lock, frame, irdy, trdy, stop, devsel]
  explanation: An access with LOCK# low in its address phase is not the owner's. Only the 16 bytes that every target
    must lock are judged.

# Clock run

- id: pci/clkrun-while-busy
  title: CLKRUN# rises only on an idle bus
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in Intel ICH7 and Oxford OXCB950 data sheets
  needs: [frame, irdy, clkrun]
  show: [clkrun, frame, irdy]
  explanation: The host may not announce a clock stop during a transaction.

- id: pci/clkrun-objection-short
  title: A device that objects to a clock stop holds CLKRUN# low long enough
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in Intel ICH7 and Oxford OXCB950 data sheets
  needs: [clkrun]
  show: [clkrun, frame, irdy]
  min: 2 clocks
  explanation: The host needs that time to see the objection and take the line over.

- id: pci/clkrun-not-held
  title: The host keeps CLKRUN# low after a device has asked for the clock
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in Intel ICH7 and Oxford OXCB950 data sheets
  needs: [clkrun]
  show: [clkrun, frame, irdy]
  explanation: The line rose as soon as the device let go, so the host never took it over.

- id: pci/clock-stopped-while-wanted
  title: The clock does not stop while CLKRUN# is low
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in Intel ICH7 and Oxford OXCB950 data sheets
  needs: [clk, clkrun]
  show: [clkrun, frame, irdy]
  explanation: The host stopped the clock without announcing it, or ignored an objection made within three clocks.

- id: pci/clock-stopped-early
  title: The clock runs on after CLKRUN# rises
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in Intel ICH7 and Oxford OXCB950 data sheets
  needs: [clk, clkrun]
  show: [clkrun, frame, irdy]
  min: 4 clocks
  explanation: Devices need these clocks to object.

- id: pci/clock-stopped-high
  title: The clock stops only in its low state
  severity: error
  basis: standard
  source: PCI Local Bus Specification, clock specification
  needs: [clk]
  show: [clkrun]
  explanation: A stop is one cycle more than eight times as long as the cycles on both sides of it. A clock that slows
    down is no stop, nor is one long cycle that is about as much high as low.

- id: pci/clkrun-restart-short
  title: A device that asks for a stopped clock holds CLKRUN# low until it runs
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in Intel ICH7 and Oxford OXCB950 data sheets
  needs: [clk, clkrun]
  show: [clkrun, frame, irdy]
  min: 2 clocks
  explanation: The request must last for the first rising edges of the restarted clock.

# Reset

- id: pci/active-at-reset-end
  title: The control lines are high when reset ends
  severity: error
  basis: standard
  source: PCI Local Bus Specification, reset
  needs: [rst, frame, irdy]
  show: [rst]
  explanation: FRAME#, IRDY#, TRDY#, STOP#, DEVSEL#, PERR#, SERR# and REQ# must all have been released. One still low is
    driven by a device that ignores reset, or lacks its pull-up.

- id: pci/reset-width
  title: PRST# is low long enough
  severity: error
  basis: document
  source: PCI1520 data manual 7.4
  needs: [rst]
  from: reset-start
  to: reset-end
  min: 1 ms
  says: "{rst} was low for {measured}; it must be low for {limit}"
  explanation: A reset that began before the capture passes if the part seen is long enough, and is otherwise not
    judged. Test benches often shorten it on purpose.

- id: pci/global-reset-width
  title: GRST# is low long enough
  severity: error
  basis: document
  source: PCI1520 data manual 7.4
  needs: [grst]
  from: global-reset-start
  to: global-reset-end
  min: 1 ms
  says: "{grst} was low for {measured}; it must be low for {limit}"
  explanation: A reset that began before the capture passes if the part seen is long enough, and is otherwise not judged.

- id: pci/reset-clock
  title: The clock runs before reset ends
  severity: error
  basis: document
  source: PCI1520 data manual 7.4
  needs: [rst, clk]
  from: clock-start
  to: reset-end
  min: 100 us
  says: "{clk} had run for {measured} when {rst} rose; it must run for {limit}"
  explanation: Devices may reset synchronously. A clock that was already running when the capture began passes if the
    part seen is long enough, and is otherwise not judged.

- id: pci/reset-float
  title: Outputs float soon after reset begins
  severity: error
  basis: document
  source: PCI Local Bus Specification, reset timing
  needs: [rst, frame, irdy]
  show: [rst]
  from: reset-while-driven
  to: handshake-floats
  max: 40 ns
  says: "{signal} was still driven {measured} after {rst} fell; it must float within {limit}"
  explanation: Only a capture that shows z on the handshake lines can exercise this rule.

- id: pci/reset-to-frame
  title: The first transaction waits after reset
  severity: error
  basis: document
  source: PCI Local Bus Specification, reset timing
  needs: [rst, frame, irdy]
  min: 5 clocks
  explanation: Devices need these clocks to leave reset.

- id: pci/reset-to-config
  title: The first configuration access waits for devices to initialise
  severity: warning
  basis: advisory
  source: PCI Local Bus Specification, reset timing
  needs: [rst, frame, irdy, cbe*]
  show: [rst, frame, cbe]
  min: 33554432 clocks
  explanation: A device may need 2^25 clocks, about a second, before it answers. Firmware that knows its devices often
    does not wait.

# Clock and signal timing

- id: pci/clock-period
  title: The clock is no faster than 33 MHz
  severity: error
  basis: document
  source: PCI1520 data manual 7.4
  needs: [clk]
  from: clock-rise
  to: clock-rise
  min: 30 ns
  says: a cycle of {clk} took {measured}; it must take {limit}
  explanation: Each cycle is measured. Where single cycles are too close to call, a run of them can still prove that the
    mean period is too short; 200 ppm is allowed there for the crystals of board and analyzer. A good mean never
    proves that every cycle was good.

- id: pci/clock-high
  title: The clock is high long enough
  severity: error
  basis: document
  source: PCI1520 data manual 7.4
  needs: [clk]
  from: clock-rise
  to: clock-fall
  min: 11 ns
  says: "{clk} was high for {measured}; it must be high for {limit}"
  explanation: The analyzer's threshold shifts this measurement on a slow edge.

- id: pci/clock-low
  title: The clock is low long enough
  severity: error
  basis: document
  source: PCI1520 data manual 7.4
  needs: [clk]
  from: clock-fall
  to: clock-rise
  min: 11 ns
  says: "{clk} was low for {measured}; it must be low for {limit}"
  explanation: The analyzer's threshold shifts this measurement on a slow edge.

- id: pci/setup
  title: Signals are stable before the clock edge that samples them
  severity: error
  basis: document
  source: PCI1520 data manual 7.5
  needs: [clk]
  from: inputs-settle
  to: inputs-sampled
  min: 7 ns
  says: "{signal} changed {measured} before {clk} rose; it must be stable for {limit}"
  explanation: The handshake lines count on every edge; AD, C/BE#, PAR and IDSEL only where they are valid; SERR# only
    as it falls. A change in the same sample as the edge cannot be placed, and leaves the rule inconclusive.

- id: pci/hold
  title: Signals hold after the clock edge that samples them
  severity: error
  basis: document
  source: PCI1520 data manual 7.5
  needs: [clk]
  from: launch
  to: first-change
  min: 0 ns
  says: "{signal} changed {measured} after {clk} rose; it must hold for {limit}"
  explanation: No trace can break a minimum of 0, so the least hold time is only measured. Raise the limit to demand a margin.

- id: pci/req-setup
  title: REQ# is stable before the clock edge
  severity: error
  basis: document
  source: PCI Local Bus Specification, point-to-point timing
  needs: [clk, req]
  from: req-settles
  to: req-sampled
  min: 12 ns
  says: "{signal} changed {measured} before {clk} rose; it must be stable for {limit}"
  explanation: Point-to-point signals have their own budget.

- id: pci/gnt-setup
  title: GNT# is stable before the clock edge
  severity: error
  basis: document
  source: PCI Local Bus Specification, point-to-point timing
  needs: [clk, gnt]
  from: gnt-settles
  to: gnt-sampled
  min: 10 ns
  says: "{signal} changed {measured} before {clk} rose; it must be stable for {limit}"
  explanation: Point-to-point signals have their own budget.

- id: pci/output-valid
  title: Outputs are valid soon after the clock edge
  severity: error
  basis: document
  source: PCI1520 data manual 7.5
  needs: [clk]
  from: launch
  to: inputs-settle
  max: 11 ns
  says: "{signal} settled {measured} after {clk} rose; it must be valid within {limit}"
  requires: probeAtDriver
  explanation: This is tval. Flight time and skew add to it anywhere but at the driver.

- id: pci/output-hold
  title: Outputs keep their old value just after the clock edge
  severity: error
  basis: document
  source: PCI1520 data manual 7.5
  needs: [clk]
  from: launch
  to: first-change
  min: 2 ns
  says: "{signal} changed {measured} after {clk} rose; it must keep its value for {limit}"
  requires: probeAtDriver
  explanation: This is tinv. A simulation without delays breaks it on every change.

- id: pci/output-on
  title: A floating output is not driven too soon after the clock edge
  severity: error
  basis: document
  source: PCI1520 data manual 7.5
  needs: [clk]
  from: latest-edge
  to: output-driven
  min: 2 ns
  says: "{signal} was driven {measured} after {clk} rose; it must float for {limit}"
  requires: probeAtDriver
  explanation: This is ton. Only a capture that shows z can exercise it.

- id: pci/output-off
  title: An output floats soon after the clock edge
  severity: error
  basis: document
  source: PCI1520 data manual 7.5
  needs: [clk]
  from: latest-edge
  to: output-floats
  max: 28 ns
  says: "{signal} floated {measured} after {clk} rose; it must float within {limit}"
  requires: probeAtDriver
  explanation: This is toff. Only a capture that shows z can exercise it.

- id: pci/arbitration-valid
  title: REQ# and GNT# are valid soon after the clock edge
  severity: error
  basis: document
  source: PCI Local Bus Specification, point-to-point timing
  needs: [clk, req|gnt]
  from: latest-edge
  to: arbitration-changes
  max: 12 ns
  says: "{signal} changed {measured} after {clk} rose; it must be valid within {limit}"
  requires: probeAtDriver
  explanation: This is tval for point-to-point signals. Flight time and skew add to it anywhere but at the driver.

- id: pci/arbitration-hold
  title: REQ# and GNT# keep their old value just after the clock edge
  severity: error
  basis: document
  source: PCI Local Bus Specification, point-to-point timing
  needs: [clk, req|gnt]
  from: latest-edge
  to: arbitration-changes
  min: 2 ns
  says: "{signal} changed {measured} after {clk} rose; it must keep its value for {limit}"
  requires: probeAtDriver
  explanation: This is the least tval for point-to-point signals.
