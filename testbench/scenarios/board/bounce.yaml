name: a bouncing key chatters for that long, and then reads steadily
chip: gn1623
strict: true
keys: {bounce: 200ms}
steps:
  - press: KS2/K3
  - wait: 190ms  # the contact is open for the last 30 % of a press's bounce
  - read_keys: [0, 0, 0, 0, 0]
  - wait: 25ms  # the rest of it, then a whole key scan
  - repeat:
      times: 10
      steps:
        - read_keys: [0x20, 0, 0, 0, 0]
        - wait: 4ms
  - release: KS2/K3
  - wait: 190ms
  - read_keys: [0x20, 0, 0, 0, 0]
  - wait: 25ms
  - read_keys: [0, 0, 0, 0, 0]
