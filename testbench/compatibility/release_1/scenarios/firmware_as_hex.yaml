chip: gn1623
firmware: {hex: app.hex, board: uno, map: [dio=2, clk=3, stb=4], for: 5ms}
steps: [expect: {text: "1"}]
