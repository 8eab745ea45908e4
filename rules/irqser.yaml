# Serialized interrupts. The fields are described in src/check/definition.ts.

- id: irqser/start-short
  title: A start pulse lasts at least 4 clocks
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and Renesas M16C/6K9 data sheets
  needs: [line]
  show: [clk, line]
  min: 4 clocks
  explanation: Devices take a shorter pulse for a stop, and send nothing. In quiet mode the clock that a device drives
    counts too.

- id: irqser/start-long
  title: A start pulse lasts at most 8 clocks
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and Renesas M16C/6K9 data sheets
  needs: [line]
  show: [clk, line]
  max: 8 clocks
  explanation: Suspect a device that holds the line low, or a pin that is not routed to IRQSER.

- id: irqser/start-early
  title: A start pulse keeps its distance from the stop pulse before it
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel 460GX manual
  needs: [line]
  show: [clk, line]
  min: 2 clocks
  explanation: The stop pulse has a recovery and a turn-around clock of its own. A start within them fights the host.

- id: irqser/start-in-continuous-mode
  title: No device starts a cycle in continuous mode
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and ICH10 data sheets
  needs: [line]
  show: [clk, line]
  explanation: A pulse of one clock between cycles is a device asking for a cycle, which it may do only after a stop
    pulse of 2 clocks. After a reset the mode is continuous. The device may have misread the last stop pulse.

- id: irqser/start-not-continued
  title: The host continues a start pulse that a device begins in quiet mode
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and ICH10 data sheets
  needs: [line]
  show: [clk, line]
  explanation: The device drives one clock, and the host must take over on the next. If it does not, the interrupt is
    not delivered.

- id: irqser/low-in-recovery
  title: The line is high in the recovery clock of each frame
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and ICH10 data sheets
  needs: [line]
  show: [clk, line]
  explanation: A device that drives a sample low must drive the line high on the next clock. Left to the pull-up it
    rises too slowly, and other devices take the longer pulse for a stop.

- id: irqser/low-in-turnaround
  title: The line is high in the turn-around clock of each frame
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and ICH10 data sheets
  needs: [line]
  show: [clk, line]
  explanation: Nobody drives the line in that clock. A low there is most often a device that counts its frame one clock
    early.

- id: irqser/too-few-frames
  title: A cycle has at least 17 frames
  severity: warning
  basis: unconfirmed
  source: General knowledge of the Serialized IRQ protocol
  needs: [line]
  show: [clk, line]
  min: "17"
  explanation: Interrupts in the missing frames are never delivered. INTA# to INTD# need 21 frames. Idle clocks before
    the stop pulse cannot be told from frames, and count as such.

- id: irqser/too-many-frames
  title: Nothing is sent after frame 32
  severity: warning
  basis: unconfirmed
  source: General knowledge of the Serialized IRQ protocol
  needs: [line]
  show: [clk, line]
  explanation: Only idle clocks and the stop pulse may follow the last frame. A stop pulse of one clock looks the same.

- id: irqser/stop-missing
  title: A cycle ends with a stop pulse of 2 or 3 clocks
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and ICH10 data sheets
  needs: [line]
  show: [clk, line]
  explanation: Two clocks select quiet mode and three continuous mode. A pulse of 4 or more is a start, so either the
    stop pulse was too long or it never came. If PRST# is not captured, a reset can look the same.

- id: irqser/held-low
  title: No pulse inside a cycle lasts more than 8 clocks
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and Renesas M16C/6K9 data sheets
  needs: [line]
  show: [clk, line]
  max: 8 clocks
  explanation: No part of a cycle is that long. Some device holds the line, and no interrupt gets through.

- id: irqser/undefined-level
  title: The line has a level at each clock edge
  severity: error
  basis: standard
  source: Serialized IRQ protocol, as in the Intel ICH and ICH10 data sheets
  needs: [line]
  show: [clk, line]
  explanation: An x, which only a simulation can show, means that two drivers fight or that one is not initialised. A z
    reads high. The rule applies from the first start pulse on.

- id: irqser/clkrun-in-cycle
  title: CLKRUN# does not rise during a cycle
  severity: error
  basis: standard
  source: PCI clock-run protocol, as in the Intel ICH7 data sheet
  needs: [line, clkrun]
  show: [clk, line, clkrun]
  explanation: The host may not announce a clock stop while interrupts are being sent. The first three clocks of a start
    pulse are not judged, since a device may begin one just as the host announces the stop.

- id: irqser/setup
  title: The line is stable before each clock edge
  severity: error
  basis: document
  source: Intel 6 Series chipset data sheet, SERIRQ timing
  needs: [clk, line]
  show: [clk, line]
  from: line-settles
  to: line-sampled
  min: 7 ns
  says: "{line} changed {measured} before {clk} rose; it must be stable for {limit}"
  explanation: A change in the same sample as the edge cannot be placed, and leaves the rule inconclusive.

- id: irqser/hold
  title: The line holds after each clock edge
  severity: error
  basis: document
  source: Intel 6 Series chipset data sheet, SERIRQ timing
  needs: [clk, line]
  show: [clk, line]
  from: launch
  to: first-change
  min: 0 ns
  says: "{line} changed {measured} after {clk} rose; it must hold for {limit}"
  explanation: No trace can break a minimum of 0, so the least hold time is only measured. Raise the limit to demand a
    margin.
