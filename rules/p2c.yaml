# P2C, the serial interface of the card power switch. The fields are described in src/check/definition.ts.

- id: p2c/word-short
  title: A whole word is clocked in before each latch
  severity: error
  basis: document
  source: TI SLVS428E (TPS2223A, TPS2224A, TPS2226A), serial interface timing
  needs: [clock, data, latch]
  explanation: A word has 11 bits, or 9 for a TPS2206; name the part with --power-switch. After fewer clocks the switch
    latches bits of the word before, and may give a card the wrong voltage. Extra clocks are legal. Suspect an early or
    bouncing LATCH, or a lost clock.

- id: p2c/latch-on-clock
  title: LATCH rises between two rises of CLOCK
  severity: error
  basis: document
  source: TI SLVS428E (TPS2223A, TPS2224A, TPS2226A), serial interface timing
  needs: [clock, data, latch]
  explanation: LATCH must rise after the clock of D0 and before the next one. If it rises with a clock, the word may be
    taken one bit out of place. Only a capture with exact times can prove this; a sampled one leaves it inconclusive.

- id: p2c/undefined-data
  title: DATA has a level at each clock of a latched word
  severity: error
  basis: document
  source: TI SLVS428E (TPS2223A, TPS2224A, TPS2226A), serial interface timing
  needs: [clock, data, latch]
  explanation: DATA was x or z as a bit was taken, which only a simulation can show. Clocks outside the word are not
    judged.

- id: p2c/word-in-reset
  title: No word is latched while RESET# is low
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch, reset]
  explanation: RESET# grounds the outputs, and the word is lost. The controller then believes that a socket has power
    when it has none.

- id: p2c/clock-period
  title: CLOCK runs no faster than 2.5 MHz
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: clock-rise
  to: clock-rise
  min: 400 ns
  says: "CLOCK rose {measured} after its last rise; its period must be at least {limit}"
  explanation: The clock is usually some tens of kilohertz, so a short cycle is most often noise or ringing on a slow
    edge. It shifts in an extra bit.

- id: p2c/clock-high
  title: CLOCK stays high long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: clock-rise
  to: clock-fall
  min: 100 ns
  says: "CLOCK was high for {measured}; it must be high for {limit}"
  explanation: The switch may miss a shorter pulse, or count it.

- id: p2c/clock-low
  title: CLOCK stays low long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: clock-fall
  to: clock-rise
  min: 100 ns
  says: "CLOCK was low for {measured}; it must be low for {limit}"
  explanation: The switch may miss a shorter pulse, or count it.

- id: p2c/data-width
  title: DATA keeps each level long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: data-change
  to: data-change
  min: 200 ns
  says: "DATA kept a level for {measured}; it must keep it for {limit}"
  explanation: A shorter pulse is a glitch. Away from a clock it does no harm, but it points to noise on the wires.

- id: p2c/latch-width
  title: LATCH stays high long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: latch-rise
  to: latch-fall
  min: 250 ns
  says: "LATCH was high for {measured}; it must be high for {limit}"
  explanation: The switch may miss a shorter pulse, and keep its outputs as they were.

- id: p2c/reset-width
  title: RESET# stays low long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch, reset]
  from: reset-fall
  to: reset-rise
  min: 100 ns
  says: "RESET# was low for {measured}; it must be low for {limit}"
  explanation: After a shorter pulse it is open whether the sockets kept their power.

- id: p2c/data-setup
  title: DATA is stable before CLOCK rises
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: data-settles
  to: data-sampled
  min: 100 ns
  says: "DATA changed {measured} before CLOCK rose; it must be stable for {limit}"
  explanation: Only the clocks of a latched word are judged, since the switch drops every other bit.

- id: p2c/data-hold
  title: DATA holds after CLOCK rises
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: bit-taken
  to: data-leaves
  min: 100 ns
  says: "DATA changed {measured} after CLOCK rose; it must hold for {limit}"
  explanation: Only the clocks of a latched word are judged, since the switch drops every other bit.

- id: p2c/latch-delay
  title: LATCH rises long enough after the clock of D0
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: last-clock
  to: latched
  min: 100 ns
  says: "LATCH rose {measured} after CLOCK; it must wait for {limit}"
  explanation: The last bit needs this time to pass through the shift register.

- id: p2c/clock-delay
  title: CLOCK rises long enough after LATCH
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  from: word-end
  to: next-clock
  min: 250 ns
  says: "CLOCK rose {measured} after LATCH; it must wait for {limit}"
  explanation: The shift register must stand still while the word is copied. It matters most with a free-running clock.

- id: p2c/5v-to-3v3
  title: A socket goes from 5 V to 3.3 V by way of 0 V
  severity: warning
  basis: sibling
  source: TI SLVS123A (TPS2202), page 15
  needs: [clock, data, latch]
  explanation: The card's supply must fall below 0.8 V first. The words cannot show whether it did; the discharge may
    take up to 100 ms, and that wait is not judged.

- id: p2c/vpp-without-vcc
  title: VPP is powered only while VCC is
  severity: warning
  basis: unconfirmed
  source: General knowledge of the TPS22xx switches
  needs: [clock, data, latch]
  explanation: A card with VPP and no VCC is powered through its programming pins. A VPP that floats or follows VCC does
    not count.

- id: p2c/12v-unavailable
  title: No word asks a TPS2223 for 12 V
  severity: warning
  basis: unconfirmed
  source: TI SLVS317 for the missing supply; what the part does instead is not confirmed
  needs: [clock, data, latch]
  explanation: The TPS2223 has no 12 V input, so the card does not get the VPP that software asked for. It is judged
    only with --power-switch tps2223.

- id: p2c/5v-on-cardbus
  title: A CardBus card is not given 5 V
  severity: warning
  basis: unconfirmed
  source: General knowledge of the PC Card Standard
  needs: [clock, data, latch]
  explanation: CardBus cards run at 3.3 V or less, and 5 V may destroy one. The card's type comes from the socket's
    detect pins, or from CardBus traffic since the socket was last off; with neither in the capture the rule is not
    exercised.
