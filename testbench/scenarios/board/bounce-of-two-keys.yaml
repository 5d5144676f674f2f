name: a key that is pressed while its neighbours bounce leaves them alone
chip: gn1623
keys: {bounce: 10ms}
steps:
  - press: [KS1/K1, KS1/K2, KS2/K1]
  - wait: 30ms
  - read_keys: [0x0B, 0, 0, 0, 0]
expect_findings: []
