chip: gn1623
driver: {source: app.c, I: [include], D: FIRST_DIGIT=0x66, map: "din=2,clk=3,stb=4", for: 5ms}
steps: [expect: {text: "4"}]
