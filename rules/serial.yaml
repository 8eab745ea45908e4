# The serial bus: I²C in standard mode. The fields are described in src/check/definition.ts.

- id: serial/start-inside-byte
  title: SDA does not fall while SCL is high inside a byte
  severity: error
  basis: standard
  source: PCI1520 data manual 3.6
  needs: [scl, sda]
  explanation: A byte is eight bits and an acknowledge clock, and SDA must be stable while SCL is high. A fall there is
    a START, so every slave drops the byte. Suspect noise, a late data bit, a lost or extra clock, or a master that was
    reset.

- id: serial/stop-inside-byte
  title: SDA does not rise while SCL is high inside a byte
  severity: error
  basis: standard
  source: PCI1520 data manual 3.6
  needs: [scl, sda]
  explanation: A byte is eight bits and an acknowledge clock, and SDA must be stable while SCL is high. A rise there is
    a STOP, so every slave drops the byte. Suspect a weak pull-up on SDA, a lost or extra clock, or a master that gave
    up.

- id: serial/scl-period
  title: SCL runs no faster than 100 kHz
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: scl-rise
  to: scl-rise
  min: 10 us
  says: SCL rose {measured} after its last rise; its period must be at least {limit}
  explanation: The PCI1520's serial bus is a standard-mode bus. Fast-mode traffic breaks this rule and most of the other
    timing rules. If every device on the bus allows it, use the preset i2c-fast-mode.

- id: serial/scl-low
  title: SCL stays low long enough
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: scl-fall
  to: scl-rise
  min: 4.7 us
  says: SCL was low for {measured}; it must be low for at least {limit}
  explanation: The low time lets the sender change SDA and the line settle. It has no maximum, since any device may hold
    SCL low to slow the master down.

- id: serial/scl-high
  title: SCL stays high long enough
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: scl-rise
  to: scl-fall
  min: 4 us
  says: SCL was high for {measured}; it must be high for at least {limit}
  explanation: Receivers read SDA while SCL is high. A weak pull-up or a heavily loaded line shortens the high time that
    they see.

- id: serial/start-hold
  title: SCL stays high long enough after a START
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: start
  to: scl-fall
  min: 4 us
  says: SCL fell {measured} after a START; it must stay high for {limit}
  explanation: A slave needs this time to recognise a START or repeated START before the first clock.

- id: serial/repeated-start-setup
  title: SCL is high long enough before a repeated START
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: scl-rise
  to: repeated-start
  min: 4.7 us
  says: A repeated START came {measured} after SCL rose; it must wait {limit}
  explanation: If SDA falls too soon after SCL rises, a slave may take it for a data bit.

- id: serial/stop-setup
  title: SCL is high long enough before a STOP
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: scl-rise
  to: stop
  min: 4 us
  says: A STOP came {measured} after SCL rose; it must wait {limit}
  explanation: If SDA rises too soon after SCL, a slave may miss the STOP. An EEPROM then does not begin its write.

- id: serial/bus-free
  title: The bus is free long enough between a STOP and a START
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: stop
  to: start
  min: 4.7 us
  says: A START came {measured} after a STOP; the bus must be free for {limit}
  explanation: Slaves need this time to return to idle.

- id: serial/data-setup
  title: SDA is stable before SCL rises
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: sda-change
  to: scl-rise
  min: 250 ns
  says: SDA changed {measured} before SCL rose; it must be stable for {limit}
  explanation: It is measured from the last change of SDA in each low time of SCL. A slave that stretches the clock must
    also put its bit out this long before it lets SCL go.

- id: serial/data-hold
  title: SDA holds its bit until SCL has fallen
  severity: error
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: scl-fall
  to: sda-change
  min: 0 ns
  says: SDA changed {measured} after SCL fell; it must hold for {limit}
  explanation: No trace can break a minimum of 0, because an earlier change is a START or a STOP. Raise the limit for a
    device that needs more.

- id: serial/data-hold-max
  title: SDA changes soon enough after SCL falls, unless the clock is lengthened
  severity: warning
  basis: document
  source: TI SPRS951F, I²C timing table, standard mode
  needs: [scl, sda]
  from: unstretched-scl-fall
  to: unstretched-sda-change
  max: 3.45 us
  says: SDA changed {measured} after SCL fell; at full speed it must change within {limit}
  explanation: The limit leaves SDA time to rise and settle within the shortest legal low time. It binds only a device
    that does not lengthen that time, so a clock is not judged if it is low for more than 5.5 µs, or a tenth longer than
    others in its transfer. It is a warning because no document at hand says when a clock counts as lengthened.
