name: without diodes, a chain of keys joins every line along it
chip: gn1623
keys: {diodes: false}
steps:
  - send: [0x00]
  - send: [0xC0, 0x01, 0, 0x08, 0, 0, 0, 0, 0]  # SEG1 of GRID1 and SEG4 of GRID2: the chain's two ends
  - send: [0x8F]
  - press: [KS1/K3, KS2/K3, KS2/K2, KS3/K2, KS3/K1, KS4/K1]
  - wait: 20ms
  - read_keys: [0x3F, 0x3F, 0, 0, 0]
  - expect: {dots: ["##", "##", "##", "##"]}
expect_findings: []
