// Shows "12.34" on a GN1623, then reads the keys every 5 ms and shows "8" in front while KS3/K1 is down.
`timescale 1ns / 1ps

module controller (
    input      clock,       // 1 MHz
    output reg stb = 1,
    output reg clk = 1,
    output reg dio_out = 1,
    output reg dio_enable = 1,
    input      dio_in,
    output reg dio_taken = 0,  // for the checker: dio_in was taken as a key bit
    output reg key_down = 0
);
  localparam [2:0] MODE = 0, WRITE = 1, DIGITS = 2, ON = 3, KEYS = 4;
  localparam [2:0] OPEN = 0, FALL = 1, RISE = 2, TURN = 3, CLOSE = 4, REST = 5;
  localparam [6:0] KS3_K1 = 16;  // after the command and the first key byte

  reg [2:0] frame = MODE;
  reg [2:0] phase = REST;
  reg [6:0] position = 0;
  reg [12:0] rest = 2;

  // The frame's bytes, the first on the right, and its length in bits.
  reg [127:0] bits;
  reg [6:0] length;
  always @* begin
    case (frame)
      MODE: {length, bits} = {7'd8, 128'h00};
      WRITE: {length, bits} = {7'd8, 128'h40};
      DIGITS: {length, bits} = {7'd72, 112'h0066_004F_00DB_00, key_down ? 8'h7F : 8'h06, 8'hC0};
      ON: {length, bits} = {7'd8, 128'h8F};
      default: {length, bits} = {7'd48, 128'h42};
    endcase
  end

  always @(posedge clock) begin
    dio_taken <= 0;
    case (phase)
      OPEN: begin
        {stb, position} <= 0;
        dio_enable <= 1;
        phase <= FALL;
      end
      FALL: begin
        clk <= 0;
        dio_out <= bits[position];
        phase <= RISE;
      end
      RISE: begin
        clk <= 1;
        dio_taken <= !dio_enable;
        if (frame == KEYS && position == KS3_K1) key_down <= dio_in;
        position <= position + 1;
        phase <= position + 1 == length ? CLOSE : frame == KEYS && position == 7 ? TURN : FALL;
      end
      TURN: begin
        dio_enable <= 0;
        phase <= FALL;
      end
      CLOSE: begin
        stb <= 1;
        rest <= frame == ON ? 5000 : 0;
        frame <= frame == KEYS ? WRITE : frame + 1;
        phase <= REST;
      end
      default: begin
        rest <= rest - 1;
        if (rest == 0) phase <= OPEN;
      end
    endcase
  end
endmodule
