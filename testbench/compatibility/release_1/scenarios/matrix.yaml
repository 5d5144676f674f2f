chip: tm1640
panel: {kind: matrix, rows: [2, 1], columns: [1, 2, 3]}
pull_up: none
steps:
  - pins: {clk: 1, data: 1}
  - send: [0x44]
  - send: [0xC0, 0x01, 0x02, 0x03]
  - send: [0x88]
  - expect: {dots: [".##", "#.#"]}
expect_findings: [fixed-burst, uninitialised-ram]
