CHIP: GN1623
Pull-Up: 100k
bus_capacitance: 200pF
panel: {kind: common-cathode, segments: [7, 6, 5, 4, 3, 2, 1], digits: [2, 1]}
steps:
  - send: &mode [0x00]
  - send: *mode
  - send: [0xC0, 0x6D, 0, 0x30, 0]
  - send: [0x8F]
  - expect: {text: "12", leds: {SEG1/GRID3: undefined}}
  - read_keys:
expect_findings: [early-sample, uninitialised-ram]
