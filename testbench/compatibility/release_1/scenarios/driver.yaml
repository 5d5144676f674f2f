chip: gn1623
driver:
  sources: [app.c]
  include: include
  define: {FIRST_DIGIT: "0x4F"}
  gpio_time: 1us
  map: {dio: 2, clk: 3, stb: 4}
steps:
  - wait: 1ms
  - expect: {text: "3", serial: ready}
  - press: KS1/K2
  - wait: 30ms
  - expect: {text: "2"}
expect_findings: []
