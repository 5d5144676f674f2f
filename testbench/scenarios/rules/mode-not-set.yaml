name: GN1616 scans seven grids unless told otherwise
chip: gn1616
steps:
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - expect: {text: "1234", refresh: 287Hz}
expect_findings: [mode-not-set]
