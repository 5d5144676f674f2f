name: no pause after the read command
chip: gn1623
timing: {t_wait: 999ns}
steps:
  - read_keys: [0, 0, 0, 0, 0]
expect_findings: [t_wait]
