name: the host drives high before STB has risen
chip: gn1623
steps:
  - read_keys: {expect: [0], close: false}  # the last bit leaves the line low
  - pins: {dio: 1}
  - pins: {stb: 1}
expect_findings: [contention]
