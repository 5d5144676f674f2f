name: on two wires, the pull-up raises a released CLK as well as DATA
chip: gn1640
pull_up: 4k7
steps:
  - send: {bytes: [0xC0], bits: [0, 0, 0, 0, 0, 0, 0], close: false}
  - pins: {clk: 0, data: z}
  - pins: {clk: z}
  - wait: 2us
  - expect: {ram: [0x80]}
  - send: {open: false}
expect_findings: [display-never-on]
