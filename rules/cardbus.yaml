# CardBus is PCI with a C before each name, so it has every PCI rule but for the differences stated here.

without:
  # The one card takes every type 0 cycle.
  - config-without-idsel
  - back-to-back-other-target
  # There is no dual address cycle to get wrong.
  - dual-address-frame
  - dual-address-zero
  - dual-address-repeated
  # The bridge is the arbiter and needs no grant, so a transaction without CGNT# is simply its own.
  - start-without-grant
  - multiple-grants
  - grant-handover
  # An unpowered socket has CGNT# and CRST# low together.
  - grant-during-reset
  - host-initial-latency
  - global-reset-width
  - reset-clock
  - reset-to-config

changes:
  target-initial-latency:
    explanation: A target that needs longer must retry. The rule is waived for 2^25 clocks after a captured reset.
  latency-timer:
    title: The card ends its burst once its latency timer has expired and CGNT# is high
    source: PCI Local Bus Specification, latency
    basis: standard
  reset-to-frame: { severity: warning, basis: unconfirmed, source: "PC Card Standard, CardBus timing" }
  clock-high: { min: 12 ns }
  clock-low: { min: 12 ns }
  setup:
    explanation: The handshake lines count on every edge; CAD, CC/BE# and CPAR only where they are valid; CSERR# only
      as it falls. A change in the same sample as the edge cannot be placed, and leaves the rule inconclusive.
  req-setup: &pointToPoint
    min: 7 ns
    explanation: Every CardBus signal is point-to-point, so this one has the same budget as the rest.
  gnt-setup: *pointToPoint
  output-valid: { max: 18 ns }
  arbitration-valid: { max: 18 ns }

# Applies to every timing rule: no document at hand confirms CardBus's figures.
timing:
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, CardBus timing

adds:
  - id: cardbus/interrupt-acknowledge
    title: There is no interrupt acknowledge cycle
    severity: error
    basis: standard
    source: PC Card Standard, CardBus commands
    needs: [frame, irdy, cbe*]
    show: [frame, irdy, cbe]
    explanation: CardBus does not have this command. If every command looks wrong, suspect the order of the CC/BE# probes.

  - id: cardbus/dual-address
    title: There is no dual address cycle
    severity: error
    basis: standard
    source: PC Card Standard, CardBus commands
    needs: [frame, irdy, cbe*]
    show: [frame, irdy, cbe]
    explanation: CardBus addresses have 32 bits, and the bridge does not decode a second address phase.

  - id: cardbus/bridge-latency-timer
    title: The bridge ends its burst once the CardBus latency timer has expired
    severity: error
    basis: manual
    source: PCI1520 data manual 4.18
    needs: [frame, irdy, trdy, stop, gnt]
    max: 255 clocks
    explanation: The limit is the largest value that register 1Bh can hold; set your board's for a sharper check. Two
      more data phases are allowed, and write and invalidate may finish its line.

  - id: cardbus/reset-clocks
    title: CCLK runs while CRST# is low
    severity: warning
    basis: unconfirmed
    source: PC Card Standard, CardBus timing
    needs: [clk, rst]
    min: 100 clocks
    explanation: A card may reset synchronously. A reset that began before the capture passes if the part seen has
      enough clocks, and is otherwise not judged.
