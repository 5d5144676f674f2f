name: a dot matrix
chip: gn1640
panel: matrix
strict: true
steps:
  - send: [0x40]
  # A byte is a column, with bit 0 at the top.
  - send: [0xC0, 0x1F, 0x05, 0x01, 0, 0x1D, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - expect:
      dots:
        - "###.#"
        - "#...."
        - "##..#"
        - "#...#"
        - "#...#"
