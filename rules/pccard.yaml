# The 16-bit PC Card interface. The fields are described in src/check/definition.ts.
# Graded limits have a column for each card speed, `lenient` for an unknown one, and columns for attribute memory.

- id: pccard/strobe-overlap
  title: Only one strobe is low at a time
  severity: error
  basis: standard
  source: PC Card Standard, 16-bit interface
  needs: [oe|we|iord, we|iord|iowr, oe|iord|iowr, oe|we|iowr]
  show: [ce1, ce2]
  explanation: With two of OE#, WE#, IORD# and IOWR# low under a card enable, the card cannot tell what is asked, and
    both sides may drive the data lines. Suspect a short between the two, or swapped probes.

- id: pccard/address-stable
  title: The address does not change under a strobe
  severity: error
  basis: standard
  source: PC Card Standard, 16-bit interface
  needs: [a]
  show: [ce1, ce2]
  explanation: A read would return a mix of two locations, and a write could reach both. Suspect crosstalk from the data
    lines, or a strobe that ends late. A[25:4] is not judged while IOIS16# carries the pixel clock of zoomed video.

- id: pccard/reg-stable
  title: REG# does not change under a strobe
  severity: error
  basis: standard
  source: PC Card Standard, 16-bit interface
  needs: [reg]
  explanation: REG# chooses between attribute and common memory, and enables I/O cycles. A change under the strobe moves
    the access to another space.

- id: pccard/enable-stable
  title: The card enables do not change under a strobe
  severity: error
  basis: standard
  source: PC Card Standard, 16-bit interface
  needs: [ce1]
  show: [ce1, ce2]
  explanation: CE1# and CE2# select the card and its byte lanes for the whole strobe. Only in an I/O cycle may CE2#
    change, as the host follows IOIS16#.

- id: pccard/wait-ignored
  title: The strobe stays low while WAIT# is low
  severity: error
  basis: standard
  source: PC Card Standard, 16-bit interface
  needs: [wait]
  show: [wait, ce1]
  explanation: The card holds WAIT# low until it has taken or supplied the data. A host that ends the cycle sooner reads
    invalid data or loses a write. Check whether it timed out, or is set up to ignore WAIT#.

- id: pccard/enable-setup
  title: The card is selected before the strobe falls
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [ce1]
  show: [ce1, ce2]
  explanation: A card enable, and in an I/O cycle REG#, must be low by the time the strobe falls. Otherwise the card
    sees a shorter strobe than the host meant.

- id: pccard/attribute-odd-byte
  title: Attribute memory is accessed at even bytes
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, 16-bit interface
  needs: [a, reg, ce1, ce2]
  explanation: Byte n of the CIS is at address 2n, and the odd bytes between have no content. A word access is accepted,
    since its even byte is valid.

- id: pccard/io-word-split
  title: A word for an 8-bit port is followed by its odd byte
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, 16-bit interface
  needs: [a, ce1, ce2, iois16, iord|iowr]
  show: [ce1, ce2, iois16, iord, iowr]
  explanation: A port that leaves IOIS16# high takes only the even byte, so a host that sizes ports automatically adds a
    cycle for the odd one. A window of fixed width ignores IOIS16#, so this is judged only after the host was seen to
    split a word.

- id: pccard/cycle-time
  title: Memory cycles are no shorter than the card allows
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [oe|we]
  show: [oe, we, ce1]
  from: previous-memory-strobe-fall
  to: memory-strobe-fall
  min:
    lenient: 100 ns
    600ns: 600 ns
    250ns: 250 ns
    200ns: 200 ns
    150ns: 150 ns
    100ns: 100 ns
    attribute-read: 300 ns
    attribute-write: 250 ns
  says: "A memory cycle began {measured} after the one before; a cycle must last {limit}"
  explanation: It is measured from one fall of the strobe to the next, between cycles of the same space and direction.
    Add wait states to the window.

- id: pccard/address-access
  title: Read data is valid within the access time
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [a, d, oe, wait]
  show: [a, ce1, oe, d, wait]
  from: read-selected
  to: data-after-address
  max:
    lenient: 600 ns
    600ns: 600 ns
    250ns: 250 ns
    200ns: 200 ns
    150ns: 150 ns
    100ns: 100 ns
    attribute-read: 300 ns
  says: "{d} settled {measured} after the address and card enable; it must be valid within {limit}"
  explanation: The time runs from the last change of the address, REG# or a card enable, and is judged where it ends
    later than the time allowed after OE#. A slower card must assert WAIT#.

- id: pccard/oe-access
  title: Read data is valid soon enough after OE# falls
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [d, oe, wait]
  from: read-strobed
  to: data-after-oe
  max:
    lenient: 300 ns
    600ns: 300 ns
    250ns: 125 ns
    200ns: 100 ns
    150ns: 75 ns
    100ns: 50 ns
    attribute-read: 150 ns
  says: "{d} settled {measured} after {oe} fell; it must be valid within {limit}"
  explanation: It is judged where the address came early enough for OE# to set the deadline, and the data changed under
    the strobe. A slower card must assert WAIT#.

- id: pccard/data-float
  title: The card releases the data lines soon enough after OE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [d, oe]
  from: read-ended
  to: data-float
  max:
    lenient: 150 ns
    600ns: 150 ns
    250ns: 100 ns
    200ns: 90 ns
    150ns: 75 ns
    100ns: 50 ns
    attribute-read: 100 ns
  says: "{d} floated {measured} after {oe} rose; it must float within {limit}"
  explanation: A card that drives for longer collides with the next write. Only a capture that records floating lines,
    such as a simulation, shows this.

- id: pccard/address-setup
  title: The address is valid long enough before a memory strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [a, oe|we]
  show: [oe, we]
  from: address-valid
  to: memory-strobe-fall
  min:
    lenient: 10 ns
    600ns: 100 ns
    250ns: 30 ns
    200ns: 20 ns
    150ns: 20 ns
    100ns: 10 ns
    attribute-read: 30 ns
    attribute-write: 30 ns
  says: "{signal} changed {measured} before the strobe fell; it must be stable for {limit}"
  explanation: The card decodes the address and REG# before the strobe falls. With less time, a write may touch another
    location.

- id: pccard/read-address-hold
  title: The address is held long enough after OE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [a, oe]
  show: [oe]
  from: oe-rise
  to: address-change
  min:
    lenient: 15 ns
    600ns: 35 ns
    250ns: 20 ns
    200ns: 20 ns
    150ns: 20 ns
    100ns: 15 ns
    attribute-read: 20 ns
  says: "{signal} changed {measured} after {oe} rose; it must be held for {limit}"
  explanation: The address and REG# must outlast the strobe, or the card may begin to read another location.

- id: pccard/enable-hold
  title: The card enables are held long enough after a memory strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [oe|we]
  show: [oe, we]
  from: memory-strobe-rise
  to: enable-change
  min:
    lenient: 15 ns
    600ns: 35 ns
    250ns: 20 ns
    200ns: 20 ns
    150ns: 20 ns
    100ns: 15 ns
    attribute-read: 20 ns
    attribute-write: 20 ns
  says: "{signal} rose {measured} after the strobe; it must be held for {limit}"
  explanation: The card must see the strobe end while it is still selected.

- id: pccard/we-width
  title: WE# stays low long enough
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [we]
  show: [we, ce1]
  from: we-fall
  to: we-rise
  min:
    lenient: 60 ns
    600ns: 300 ns
    250ns: 150 ns
    200ns: 120 ns
    150ns: 80 ns
    100ns: 60 ns
    attribute-write: 150 ns
  says: "{we} was low for {measured}; it must be low for at least {limit}"
  explanation: A shorter pulse may not complete the write. Add wait states to the window.

- id: pccard/write-address-setup
  title: The address is valid long enough before WE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [a, we]
  show: [we]
  from: address-valid
  to: we-rise
  min:
    lenient: 70 ns
    600ns: 350 ns
    250ns: 180 ns
    200ns: 140 ns
    150ns: 100 ns
    100ns: 70 ns
    attribute-write: 180 ns
  says: "{signal} changed {measured} before {we} rose; it must be stable for {limit}"
  explanation: The write ends as WE# rises, and the location must have been selected for this long by then.

- id: pccard/write-enable-setup
  title: The card is enabled long enough before WE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [we]
  from: enable-valid
  to: we-rise
  min:
    lenient: 70 ns
    600ns: 300 ns
    250ns: 180 ns
    200ns: 140 ns
    150ns: 100 ns
    100ns: 70 ns
    attribute-write: 180 ns
  says: "{signal} fell {measured} before {we} rose; it must be low for {limit}"
  explanation: The write ends as WE# rises, and the card must have been selected for this long by then.

- id: pccard/write-data-setup
  title: Write data is valid long enough before WE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [d, we]
  from: write-data-valid
  to: we-rise
  min:
    lenient: 40 ns
    600ns: 150 ns
    250ns: 80 ns
    200ns: 60 ns
    150ns: 50 ns
    100ns: 40 ns
    attribute-write: 80 ns
  says: "{d} changed {measured} before {we} rose; it must be stable for {limit}"
  explanation: The card takes the data as WE# rises. Only the byte lanes in use are judged.

- id: pccard/write-data-hold
  title: Write data is held long enough after WE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [d, we]
  show: [we]
  from: we-rise
  to: write-data-change
  min:
    lenient: 15 ns
    600ns: 70 ns
    250ns: 30 ns
    200ns: 30 ns
    150ns: 20 ns
    100ns: 15 ns
    attribute-write: 30 ns
  says: "{signal} changed {measured} after {we} rose; it must be held for {limit}"
  explanation: The card takes the data as WE# rises, and its buffers delay that edge. Only the byte lanes in use are
    judged.

- id: pccard/write-address-hold
  title: The address is held long enough after WE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [a, we]
  show: [we]
  from: we-rise
  to: address-change
  min:
    lenient: 15 ns
    600ns: 70 ns
    250ns: 30 ns
    200ns: 30 ns
    150ns: 20 ns
    100ns: 15 ns
    attribute-write: 30 ns
  says: "{signal} changed {measured} after {we} rose; it must be held for {limit}"
  explanation: If the address or REG# moves before the write is over, another location may be written too.

- id: pccard/read-to-write
  title: OE# is high long enough before WE# falls
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [oe, we]
  from: previous-oe-rise
  to: we-fall
  min:
    lenient: 10 ns
    600ns: 35 ns
    250ns: 10 ns
    200ns: 10 ns
    150ns: 10 ns
    100ns: 10 ns
    attribute-write: 10 ns
  says: "{we} fell {measured} after {oe} rose; it must wait {limit}"
  explanation: The card needs this time to turn its data buffers round.

- id: pccard/write-to-read
  title: OE# stays high long enough after WE# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [oe, we]
  from: previous-we-rise
  to: oe-fall
  min:
    lenient: 10 ns
    600ns: 35 ns
    250ns: 10 ns
    200ns: 10 ns
    150ns: 10 ns
    100ns: 10 ns
    attribute-read: 10 ns
  says: "{oe} fell {measured} after {we} rose; it must wait {limit}"
  explanation: The card needs this time to finish the write before it drives the data lines.

- id: pccard/wait-delay
  title: WAIT# falls soon enough after a memory strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, memory timing, as commonly restated
  needs: [wait, oe|we]
  show: [oe, we, wait]
  from: memory-strobed
  to: memory-wait-fall
  max:
    lenient: 100 ns
    600ns: 100 ns
    250ns: 35 ns
    200ns: 35 ns
    150ns: 35 ns
    100ns: 35 ns
    attribute-read: 35 ns
    attribute-write: 35 ns
  says: "{wait} fell {measured} after the strobe; it must fall within {limit}"
  explanation: A host with a short strobe may miss a later WAIT#, and end the cycle before the card is ready.

- id: pccard/io-strobe-width
  title: IORD# and IOWR# stay low long enough
  severity: warning
  basis: sibling
  source: Linux PCMCIA driver for system-on-chip sockets, default I/O access time
  needs: [iord|iowr]
  show: [iord, iowr, ce1]
  from: io-strobe-fall
  to: io-strobe-rise
  min: 165 ns
  says: "The I/O strobe was low for {measured}; it must be low for at least {limit}"
  explanation: A shorter strobe may end before the port has answered. Add a wait state to the window.

- id: pccard/io-cycle-time
  title: I/O cycles are no shorter than the card allows
  severity: error
  basis: document
  source: CompactFlash specification, I/O timing
  needs: [iord|iowr]
  show: [iord, iowr, ce1]
  from: previous-io-strobe-fall
  to: io-strobe-fall
  min: 255 ns
  says: "An I/O cycle began {measured} after the one before; a cycle must last {limit}"
  explanation: It is measured from one fall of the strobe to the next, between cycles of the same direction.
    CompactFlash cards that advertise a faster mode accept less; lower the limit for them.

- id: pccard/io-address-setup
  title: The address is valid long enough before an I/O strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [a, iord|iowr]
  show: [iord, iowr]
  from: address-valid
  to: io-strobe-fall
  min: 70 ns
  says: "{signal} changed {measured} before the I/O strobe fell; it must be stable for {limit}"
  explanation: The card decodes the port and answers with IOIS16# in this time.

- id: pccard/io-address-hold
  title: The address is held long enough after an I/O strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [a, iord|iowr]
  show: [iord, iowr]
  from: io-strobe-rise
  to: address-change
  min: 20 ns
  says: "{signal} changed {measured} after the I/O strobe rose; it must be held for {limit}"
  explanation: If the address moves sooner, the end of the strobe may reach another port.

- id: pccard/io-enable-setup
  title: The card is enabled long enough before an I/O strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [ce1, iord|iowr]
  show: [iord, iowr]
  from: enable-valid
  to: io-strobe-fall
  min: 5 ns
  says: "{signal} fell {measured} before the I/O strobe; it must lead by {limit}"
  explanation: The card must be selected when the strobe falls. Beside a low CE1#, CE2# is exempt, since it may follow
    IOIS16#.

- id: pccard/io-enable-hold
  title: The card enable is held long enough after an I/O strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [ce1, iord|iowr]
  show: [iord, iowr]
  from: io-strobe-rise
  to: enable-change
  min: 20 ns
  says: "{signal} rose {measured} after the I/O strobe; it must be held for {limit}"
  explanation: The card must see the strobe end while it is still selected.

- id: pccard/io-reg-setup
  title: REG# is low long enough before an I/O strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [reg, iord|iowr]
  show: [reg, iord, iowr]
  from: reg-valid
  to: io-strobe-fall
  min: 5 ns
  says: "{reg} fell {measured} before the I/O strobe; it must lead by {limit}"
  explanation: The card answers an I/O strobe only while REG# is low. REG# may rise together with the strobe.

- id: pccard/io-read-access
  title: Read data is valid soon enough after IORD# falls
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [d, iord, wait]
  from: io-read-strobed
  to: data-after-iord
  max: 100 ns
  says: "{d} settled {measured} after {iord} fell; it must be valid within {limit}"
  explanation: It is judged where the data changed under the strobe and, if INPACK# was captured, the card answered. A
    slower port must assert WAIT#.

- id: pccard/io-read-data-hold
  title: The card drives read data until IORD# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [d, iord]
  explanation: The host takes the data as IORD# rises. Only a capture that records floating lines, such as a simulation,
    shows this.

- id: pccard/io-write-data-setup
  title: Write data is valid long enough before IOWR# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [d, iowr]
  from: write-data-valid
  to: iowr-rise
  min: 60 ns
  says: "{d} changed {measured} before {iowr} rose; it must be stable for {limit}"
  explanation: CompactFlash measures this time to the rise of IOWR#. A stricter reading measures it to the fall; the
    lenient one is used.

- id: pccard/io-write-data-hold
  title: Write data is held long enough after IOWR# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [d, iowr]
  show: [iowr]
  from: iowr-rise
  to: write-data-change
  min: 30 ns
  says: "{signal} changed {measured} after {iowr} rose; it must be held for {limit}"
  explanation: The port takes the data as IOWR# rises. Only the byte lanes in use are judged.

- id: pccard/inpack-assert
  title: INPACK# falls soon enough after IORD#
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [inpack, iord]
  from: io-read-begun
  to: inpack-fall
  max: 45 ns
  says: "{inpack} fell {measured} after {iord}; it must follow within {limit}"
  explanation: A host may open its data buffers only on INPACK#. A read that the card does not acknowledge is not
    judged.

- id: pccard/inpack-release
  title: INPACK# rises soon enough after IORD#
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [inpack, iord]
  from: io-read-ended
  to: inpack-rise
  max: 45 ns
  says: "{inpack} rose {measured} after {iord}; it must follow within {limit}"
  explanation: A late INPACK# keeps the data buffers of the host open into the next cycle. Suspect a weak pull-up.

- id: pccard/iois16-delay
  title: IOIS16# follows the address soon enough
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [a, iois16, iord|iowr]
  show: [a, ce1, iois16, iord, iowr]
  from: port-selected
  to: iois16-change
  max: 35 ns
  says: "{iois16} changed {measured} after the port was selected; it must follow within {limit}"
  explanation: The host chooses between one word and two bytes by IOIS16#. The time runs from the last change of the
    address, REG# or the card enable.

- id: pccard/io-wait-delay
  title: WAIT# falls soon enough after an I/O strobe
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, I/O timing, as commonly restated
  needs: [wait, iord|iowr]
  show: [iord, iowr, wait]
  from: io-strobed
  to: io-wait-fall
  max: 35 ns
  says: "{wait} fell {measured} after the I/O strobe; it must fall within {limit}"
  explanation: A host with a short strobe may miss a later WAIT#, and end the cycle before the port is ready.

- id: pccard/wait-width
  title: WAIT# is not held low for too long
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, 16-bit interface
  needs: [wait]
  show: [wait, oe, we, iord, iowr]
  from: wait-fall
  to: wait-rise
  max: 12 us
  says: "{wait} was low for {measured}; it may be low for at most {limit}"
  explanation: A card that waits for longer stalls the bus of the host, and some hosts give up on the cycle.

- id: pccard/wait-data
  title: Read data is valid by the time WAIT# rises
  severity: warning
  basis: unconfirmed
  source: PC Card Standard, 16-bit interface
  needs: [wait, d, oe|iord]
  show: [oe, iord, wait, d]
  from: read-wait-rise
  to: data-after-wait
  max: 0 ns
  says: "{d} settled {measured} after {wait} rose; it must be valid by then"
  explanation: The host may take the data as soon as WAIT# is high. In a cycle with WAIT#, this replaces the access
    times.

- id: pccard/power-up-wait
  title: The first access waits for VCC to rise and settle
  severity: warning
  basis: advisory
  source: BSD PC Card drivers, socket power-up and reset
  show: [ce1, ce2, oe, we, iord, iowr]
  from: power-on
  to: first-access-after-power
  min: 120 ms
  says: "The card was accessed {measured} after its power was switched on; drivers wait {limit}"
  explanation: Drivers allow 100 ms for VCC to rise and 20 ms for it to settle. It is judged only where the power switch
    was captured too, and a word turns on a socket that an earlier word turned off.

- id: pccard/reset-width
  title: RESET stays high long enough
  severity: warning
  basis: sibling
  source: BSD PC Card drivers, socket power-up and reset
  needs: [reset]
  from: reset-rise
  to: reset-fall
  min: 10 us
  says: "{reset} was high for {measured}; it must be high for at least {limit}"
  explanation: A shorter pulse may leave the card partly configured.

- id: pccard/reset-recovery
  title: The first access waits long enough after RESET falls
  severity: warning
  basis: sibling
  source: BSD PC Card drivers, socket power-up and reset
  needs: [reset]
  show: [reset, ce1, oe]
  from: reset-released
  to: first-access-after-reset
  min: 20 ms
  says: "The card was accessed {measured} after {reset} fell; it must be left alone for {limit}"
  explanation: The card may need this time to initialise itself, before READY means anything.

- id: pccard/access-in-reset
  title: The card is not accessed while RESET is high
  severity: warning
  basis: sibling
  source: BSD PC Card drivers, socket power-up and reset
  needs: [reset]
  show: [reset, ce1, ce2, oe, we, iord, iowr]
  explanation: A card in reset need not answer, so a CIS read then may be garbage. It is reported once for each reset.

- id: pccard/access-before-ready
  title: The first access after a reset waits for READY
  severity: warning
  basis: sibling
  source: BSD PC Card drivers, socket power-up and reset
  needs: [reset, ready]
  show: [reset, ready, ce1, oe]
  explanation: A card that needs longer to initialise holds READY low. Later accesses are not judged, because the pin
    may by then be IREQ#.
