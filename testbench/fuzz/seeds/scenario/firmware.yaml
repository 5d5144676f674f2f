{chip: gn1640, firmware: {file: app.elf, mcu: atmega328p, clock: 16MHz, map: "data=PD2,clk=PD3"}}
