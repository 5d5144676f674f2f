chip: gn1623
panel: common-cathode
timing: {t_setup: 100ns}
steps:
  - &mode {send: [0x03]}
  - *mode
  - send: {bytes: [0xC0], bits: [1, 0], close: false}
  - pins: {stb: 1, dio: z}
  - repeat: {times: 2, steps: [{press: KS3/K1}, {wait: 20 ms}, {release: KS3/K1}]}
  - read_keys: [0, 1, 0, 0, 0]
  - power_cycle
  - expect: {text: "12.34", duty: 14/16}
expect_findings: [partial-byte]
