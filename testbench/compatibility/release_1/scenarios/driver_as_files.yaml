chip: gn1623
driver: {files: app.c, includes: [include], defines: FIRST_DIGIT=0x66, map: "din=2,clk=3,stb=4", for: 5ms}
steps: [expect: {text: "4"}]
