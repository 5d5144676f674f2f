format: 2
name: STB rises as soon as the byte is handed to the SPI
chip: gn1623
steps:
  - send: [0x40]
  - repeat:
      times: 2
      steps:
        - send: {bytes: []}
        - send: {bytes: [0x8F], open: false, close: false}
expect_findings: [empty-frame]
