name: six key bytes are clocked
chip: gn1623
steps:
  - read_keys: [0, 0, 0, 0, 0, 0]
expect_findings: [read-overrun]
