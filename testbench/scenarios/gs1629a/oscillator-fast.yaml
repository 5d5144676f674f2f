name: the oscillator 5 % fast
chip: gs1629a
strict: true
fosc: 420kHz
steps:
  - send: [0x40]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  # A slot is 224 cycles, the pulse 196 of them, and a frame 8 slots.
  - expect: {text: "1234", duty: 14/16, pulse: 466.7us, refresh: 234Hz}
