# The rules that need voltages. A rule of `pins` is made once for each of its `families`, with that family's changes;
# those of `supply` are `sideband/` rules. The fields are described in src/check/definition.ts.
# A limit that depends on a rail is given for the most lenient supply in range.

pins:
  - id: pin-overvoltage
    title: No pin settles above its absolute maximum rating
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.1
    unit: V
    max: 5.75 V
    says: "{signal} settled at {measured}; its absolute maximum is {limit}"
    explanation: A pin more than 0.5 V above its clamp rail drives current through its clamp diode. Brief overshoot is
      not judged. Suspect a 5 V driver on a 3.3 V bus, or a wrong probe attenuation.
    families:
      pci: &clamped {max: {5 V: 5.75 V, 3.3 V: 4.1 V}, aboveRail: 0.5}
      cardbus: *clamped
      pccard: *clamped
      serial:
      p2c:
      irqser:
      sideband:

  - id: pin-undervoltage
    title: No pin settles below its absolute maximum rating
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.1
    unit: V
    min: -0.5 V
    says: "{signal} settled at {measured}; it must not go below {limit}"
    explanation: Brief undershoot is not judged. Suspect a ground offset, or a channel that is AC-coupled.
    families: {pci: , cardbus: , pccard: , serial: , p2c: , irqser: , sideband: }

  - id: input-high
    title: A high level reaches VIH
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.2
    unit: V
    min: 2 V
    says: "{signal} rose only to {measured}; a high level is at least {limit}"
    explanation: The line left its low level, came to rest between the thresholds and fell again. Suspect two drivers
      at once, a weak pull-up or a heavy load. A level that floating or a supply's ramp could explain is left undecided.
    families:
      pci: {min: {5 V: 2 V, 3.3 V: 1.5 V}, ofRail: 0.5}
      cardbus: &cardHigh {min: {5 V: 2.4 V, 3.3 V: 1.425 V}, ofRail: 0.475}
      pccard: *cardHigh
      serial:
      p2c: &switchInput {basis: sibling, source: "TI SLVS317 (TPS2226), logic inputs"}
      irqser:
      sideband:

  - id: input-low
    title: A low level reaches VIL
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.2
    unit: V
    max: 0.8 V
    says: "{signal} fell only to {measured}; a low level is at most {limit}"
    explanation: The line left its high level, came to rest between the thresholds and rose again. Suspect two drivers
      at once, too strong a pull-up or a ground offset. A level that floating could explain is left undecided.
    families:
      pci: {max: {5 V: 0.8 V, 3.3 V: 1.08 V}, ofRail: 0.3}
      cardbus: &cardLow {max: {5 V: 0.8 V, 3.3 V: 1.17 V}, ofRail: 0.325}
      pccard: *cardLow
      serial:
      p2c: *switchInput
      irqser:
      sideband:

  - id: output-high
    title: The PCI1520 drives its outputs up to VOH
    severity: error
    basis: manual
    source: PCI1520 data manual 7.3
    requires: probeAtDriver
    unit: V
    min: 2.4 V
    says: "{signal} was driven only to {measured}; VOH is at least {limit}"
    explanation: Only pins that the PCI1520 alone drives are judged. VOH is promised up to a stated load current, which
      a capture cannot show, so a finding means a damaged output or too heavy a load.
    families:
      pci: &drivenHigh {min: {5 V: 2.4 V, 3.3 V: 2.7 V}}
      cardbus: *drivenHigh
      pccard: *drivenHigh
      p2c:
      sideband:

  - id: output-low
    title: The PCI1520 drives its outputs down to VOL
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.3
    requires: probeAtDriver
    unit: V
    max: 0.5 V
    says: "{signal} was driven only to {measured}; VOL is at most {limit}"
    explanation: Only pins that the PCI1520 alone drives are judged. VOL is promised up to a stated load current, which
      a capture cannot show, so a finding means a damaged output, too heavy a load or a ground offset.
    families:
      pci: &drivenLow {max: {5 V: 0.55 V, 3.3 V: 0.36 V}}
      cardbus: *drivenLow
      pccard: *drivenLow
      p2c:
      sideband:

  - id: transition-max
    title: An input passes its thresholds quickly enough
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.2
    max: 4 ns
    says: "{signal} took {measured} between 0.8 V and 2 V; an input may take at most {limit}"
    explanation: A slow edge can make an input switch more than once. The rise of a line that may have only a pull-up
      is not judged. A probe of too little bandwidth makes every edge look slow.
    families: {pci: , cardbus: , pccard: , irqser: {max: 6 ns}, sideband: {max: 6 ns}}

  - id: transition-min
    title: An input does not switch too quickly
    severity: warning
    basis: unconfirmed
    source: PCI1520 data manual 7.2
    min: 1 ns
    says: "{signal} took {measured} from 10 % to 90 % of its swing; an input should take at least {limit}"
    explanation: So fast an edge rings and couples into its neighbours. A series resistor at the driver slows it.
    families: {pci: , cardbus: , pccard: }

  - id: clock-slew-min
    title: The clock's edges are steep enough
    severity: error
    basis: document
    source: PCI1520 data manual 7.4
    unit: V/ns
    min: 1 V/ns
    says: "{signal} slewed at {measured}; it must slew at {limit} or more"
    explanation: Slew is measured from 0.66 V to 1.98 V, or with 5 V signalling from 0.4 V to 2.4 V. A slow clock edge
      adds skew between devices. Probe and oscilloscope need 1 GHz of bandwidth, or they slow the edge themselves.
    families:
      pci:
      cardbus: &cardClock {severity: warning, basis: unconfirmed, source: "PC Card Standard, CardBus clock"}

  - id: clock-slew-max
    title: The clock's edges are not too steep
    severity: error
    basis: document
    source: PCI1520 data manual 7.4
    unit: V/ns
    max: 4 V/ns
    says: "{signal} slewed at {measured}; it may slew at {limit} at most"
    explanation: Slew is measured from 0.66 V to 1.98 V, or with 5 V signalling from 0.4 V to 2.4 V. So steep an edge
      rings, and may clock a device twice. A series resistor at the driver slows it.
    families: {pci: , cardbus: *cardClock}

  - id: rise-time
    title: SCL and SDA rise quickly enough
    severity: error
    basis: document
    source: TI SPRS951F, I²C timing table, standard mode
    max: 1000 ns
    says: "{signal} took {measured} to rise; it may take at most {limit}"
    explanation: Measured from 30 % to 70 % of the line's high level. The pull-up is too weak for the bus's capacitance.
    families: {serial: }

  - id: fall-time
    title: SCL and SDA fall quickly enough
    severity: error
    basis: document
    source: TI SPRS951F, I²C timing table, standard mode
    max: 300 ns
    says: "{signal} took {measured} to fall; it may take at most {limit}"
    explanation: Measured from 70 % to 30 % of the line's high level. Suspect too much capacitance or series resistance.
    families: {serial: }

supply:
  - id: vcc-absolute-max
    title: VCC stays below its absolute maximum rating
    severity: error
    basis: manual
    source: PCI1520 data manual 7.1
    needs: [supply.vcc]
    unit: V
    max: 4.6 V
    says: &rating "{signal} reached {measured}; its absolute maximum is {limit}"
    explanation: &damage Beyond this rating the chip may be damaged for good. The rail is averaged over at least 100 ns,
      so a shorter spike is not judged.

  - id: clamp-absolute-max
    title: The clamp rails stay below their absolute maximum rating
    severity: error
    basis: manual
    source: PCI1520 data manual 7.1
    needs: [&clamps supply.vccp|supply.vcca|supply.vccb]
    unit: V
    max: 6 V
    says: *rating
    explanation: *damage

  - id: rail-absolute-min
    title: No rail goes negative
    severity: error
    basis: manual
    source: PCI1520 data manual 7.1
    unit: V
    min: -0.5 V
    says: "{signal} reached {measured}; it must not go below {limit}"
    explanation: *damage

  - id: vcc-min
    title: VCC is not below its range
    severity: error
    basis: manual
    source: PCI1520 data manual 7.2
    needs: [supply.vcc]
    unit: V
    min: 3 V
    says: &low "{signal} was at {measured}; it must be at least {limit}"
    explanation: A rail is too low if it rests there for 20 ms or for the whole capture, or dips there and recovers with
      no reset seen. A ramp is not judged, and a rail below 2 V counts as off.

  - id: vcc-max
    title: VCC is not above its range
    severity: error
    basis: manual
    source: PCI1520 data manual 7.2
    needs: [supply.vcc]
    unit: V
    max: 3.6 V
    says: &high "{signal} was at {measured}; it may be at most {limit}"
    explanation: The core runs on 3.3 V whatever the signalling. Check the regulator, and the probe's attenuation.

  - id: clamp-min
    title: The clamp rails are not below their range
    severity: error
    basis: manual
    source: PCI1520 data manual 7.2
    needs: [*clamps]
    unit: V
    min: {5 V: 4.75 V, 3.3 V: 3 V}
    says: *low
    explanation: A clamp rail is held against the nearer of its two ranges. It is too low if it rests there for 20 ms or
      for the whole capture; VCCP also if it dips and recovers with no reset seen. A rail below 2 V counts as off.

  - id: clamp-max
    title: The clamp rails are not above their range
    severity: error
    basis: manual
    source: PCI1520 data manual 7.2
    needs: [*clamps]
    unit: V
    max: {5 V: 5.25 V, 3.3 V: 3.6 V}
    says: *high
    explanation: A clamp rail is held against the nearer of its two ranges. It may ramp through the voltages between
      them, but not rest there.

  - id: rail-difference
    title: No clamp rail is far above VCC
    severity: error
    basis: manual
    source: &sequencing PCI1520 data manual 3.1
    needs: [supply.vcc, *clamps]
    unit: V
    max: 3.6 V
    says: "{signal} was {measured} above VCC; they may differ by at most {limit}"
    explanation: A 5 V clamp rail must not be up while VCC is absent. Apply VCC first and remove it last, or ramp them
      together.

  - id: power-down-reset
    title: GRST# is asserted before power is removed
    severity: error
    basis: manual
    source: *sequencing
    needs: [supply.vcc|supply.vccp, pci.grst]
    says: "{signal} was removed while GRST# was still high"
    explanation: The outputs must float while power goes, or high currents flow through the clamp diodes. GRST# must be
      low by the time VCC or VCCP has lost a fifth of its voltage, which leaves room for a supply supervisor.

  - id: power-down-order
    title: The clamp rails are removed no later than VCC
    severity: error
    basis: manual
    source: *sequencing
    needs: [supply.vcc, *clamps]
    says: VCC was gone while {signal} was still at its full voltage
    explanation: Remove the clamp rails first, or let them fall together with VCC.

  - id: power-up-reset
    title: GRST# is asserted while power is applied
    severity: warning
    basis: unconfirmed
    source: *sequencing
    needs: [supply.vcc, pci.grst]
    says: GRST# was already high when {signal} reached its range
    explanation: GRST# keeps the outputs floating while the rails rise. A pull-up alone does not hold it low.

  - id: power-up-order
    title: VCC is applied no later than the clamp rails
    severity: warning
    basis: unconfirmed
    source: *sequencing
    needs: [supply.vcc, *clamps]
    says: "{signal} was at its full voltage before VCC rose"
    explanation: Apply VCC first, or let the rails rise together.

  - id: power-to-reset
    title: PRST# stays asserted long enough after power is valid
    severity: error
    basis: document
    source: PCI Local Bus Specification, reset timing
    needs: [supply.vcc|supply.vccp, pci.rst]
    min: 100 ms
    says: "{signal} ended {measured} after power became valid; it must last at least {limit}"
    explanation: Power is valid once VCC and VCCP, as far as they were captured, have reached 3 V. Devices need this
      time for their regulators and oscillators to settle.
