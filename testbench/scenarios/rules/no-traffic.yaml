name: STB pulses, but no byte is sent
chip: gn1623
steps:
  - wait: 10us
  - pins: {stb: 0}
  - pins: {stb: 1}
expect_findings: [no-traffic]
