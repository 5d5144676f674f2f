name: a bouncing key reads steadily once it has settled
chip: gn1623
strict: true
keys: {bounce: 10ms}
steps:
  - press: KS2/K3
  - wait: 25ms  # the bounce, then a whole key scan
  - repeat:
      times: 10
      steps:
        - read_keys: [0x20, 0, 0, 0, 0]
        - wait: 4ms
  - release: KS2/K3
  - wait: 25ms
  - read_keys: [0, 0, 0, 0, 0]
