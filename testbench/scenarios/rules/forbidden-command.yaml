name: a key read on a chip that has no keys
chip: gs1629a
steps:
  - send: [0x42, 0xFF]
  - expect: {ram: [null]}  # the rest of the frame is ignored
expect_findings: [forbidden-command]
