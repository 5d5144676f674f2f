chip: gn1623
firmware:
  file: app.elf
  mcu: atmega328p
  clock: 16MHz
  map: dio=PD2,clk=PD3,stb=PD4
  for: 40ms
  press: KS1/K2@1ms..40ms
  panel: common-cathode
  fosc: 472.5kHz
  pull_up: 4k7
  bus_capacitance: 20pF
  strict: true
  allow: hidden-data
steps:
  - expect: {text: "2", refresh: 422Hz}
