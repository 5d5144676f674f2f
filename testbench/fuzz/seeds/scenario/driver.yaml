chip: gn1623
driver:
  sources: [a.c, b.ino]
  I: lib
  define: {A: 1, B: }
  map: {dio: 2, clk: 3, stb: 4}
  gpio-time: 50ns
  press: KS3/K1@20ms..60ms
  pull_up: 4k7
  for: 100ms
steps:
  - expect: {serial: ready, display: on}
