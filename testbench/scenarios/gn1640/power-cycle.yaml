name: a frame straight after a power cycle is heard, and the checker starts afresh
chip: gn1640
steps:
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - wait: 20ms
  - power_cycle:
  - send: [0x8A]
  - wait: 20ms
  - expect: {brightness: 2, ram: [null]}
expect_findings: [uninitialised-ram]
