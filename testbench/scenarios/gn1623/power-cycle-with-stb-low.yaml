name: pins that are set straight after a power cycle are its first levels
chip: gn1623
steps:
  - send: [0x40]
  - power_cycle:
  - pins: {stb: 0}
  - send: {bytes: [0x8A], open: false}
  - expect: {brightness: 0}
expect_findings: [no-frame]
