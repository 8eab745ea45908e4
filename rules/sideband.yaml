# Side signals. The fields are described in src/check/definition.ts.

- id: sideband/zv-both-selected
  title: ZVSEL0# and ZVSEL1# are never both low
  severity: error
  basis: manual
  source: PCI1520 data manual, table 3-3
  needs: [zvsel0, zvsel1]
  show: [zvsel0, zvsel1, zvstat]
  explanation:
    Each select turns on one socket's zoomed-video buffers, so with both low two cards drive the port. buslint
    allows 100 ns for skew between the outputs. The pins are inputs until software routes them, so they
    are judged only once they have shown a legal state since the last reset.

- id: sideband/zv-status
  title: ZVSTAT is high exactly when a ZVSEL output is low
  severity: error
  basis: manual
  source: PCI1520 data manual, table 3-3
  needs: [zvstat, zvsel0|zvsel1]
  explanation: ZVSTAT switches a third video source off while a socket has the port. Check that its MFUNC pin is routed
    to it. buslint allows 100 ns for skew between the outputs. The pins are judged only once they have shown
    a legal state since the last reset.

- id: sideband/driven-in-reset
  title: The chip's own outputs float while GRST# is low
  severity: error
  basis: manual
  source: PCI1520 data manual, table 2-7
  needs: [grst, leda1|leda2|led_skt|spkrout|caudpwm|zvsel0|zvsel1|zvstat|gpo0|gpo1|gpo2|gpo3|gpo4]
  show: [grst, suspend]
  explanation: GRST# turns every output buffer off, unless SUSPEND# blocks it. Only a line that reads z somewhere in the
    capture can show this, so an analyzer's capture leaves it undecided. Lines that other devices may drive, such as
    interrupts and PME#, are not judged. buslint allows 1 µs for the buffers to turn off.

- id: sideband/suspend-while-busy
  title: The PCI bus is idle when SUSPEND# falls
  severity: warning
  basis: unconfirmed
  source: General knowledge of TI's CardBus controllers
  needs: [suspend, frame, irdy]
  explanation: SUSPEND# stops the chip's clock and floats its outputs, so a transaction in which it takes part is left
    hanging.

- id: sideband/suspend-while-granted
  title: The PCI bus is not parked on the bridge when SUSPEND# falls
  severity: warning
  basis: unconfirmed
  source: General knowledge of TI's CardBus controllers
  needs: [suspend, gnt]
  explanation: A device that holds the grant must drive AD, C/BE# and PAR, and a suspended PCI1520 lets them float. The
    first GNT# is taken to be the bridge's; if it is another device's, switch this rule off.

- id: sideband/led-time
  title: A socket LED stays lit for about 64 ms
  severity: warning
  basis: unconfirmed
  source: General knowledge of TI's CardBus controllers
  needs: [leda1|leda2|led_skt]
  show: [suspend, prst]
  from: led-start
  to: led-end
  min: 48 ms
  says: "{signal} was high for {measured}; activity lights it for about 64 ms, and at least {limit}"
  explanation: Each access lights the LED for long enough to be seen. The limit leaves a quarter for the timer's
    tolerance. A pulse that meets a reset, SUSPEND# or a stop of PCLK is not judged. A change of power state or of the
    pin's routing may also cut one short, and this rule sees neither.

- id: sideband/led-dark
  title: Activity in a socket lights its LED
  severity: warning
  basis: unconfirmed
  source: PCI1520 data manual 3.5.8; what counts as activity is general knowledge
  needs: [leda1|leda2|led_skt]
  show: [a_ready, b_ready]
  explanation: A CardBus transaction or a low pulse on READY/IREQ# lights LEDA1 for socket A, LEDA2 for socket B and
    LED_SKT for either. An LED is judged only once it has been seen to light since the last reset, which shows that its
    pin is routed. buslint allows 1 ms for the delay. Check for swapped LEDs, or a rewritten routing
    register.

- id: sideband/ireq-width
  title: A pulse on IREQ# is long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the PC Card Standard
  needs: [a_ready|b_ready]
  show: []
  from: ireq-start
  to: ireq-end
  min: 500 ns
  says: "{signal} was low for {measured}; an interrupt pulse must last {limit}"
  explanation: A shorter request may be missed. The pin is READY on a memory card, so it is judged only after an I/O
    cycle in its socket, and until the next RESET.

- id: sideband/wake-width
  title: A wake-up pulse on CSTSCHG is long enough
  severity: warning
  basis: unconfirmed
  source: General knowledge of the PC Card Standard
  needs: [a_cstschg|b_cstschg, a_crst|b_crst]
  from: wake-start
  to: wake-end
  min: 1 ms
  says: "{signal} was high for {measured}; a wake-up pulse must last {limit}"
  explanation: A card in a socket that is switched off wakes the system with a pulse. On a running card CSTSCHG is a
    level that the host may clear at once, so only pulses during which CRST# stays low are judged.
