// Every interval comes from a delay, none from the time a pin call takes, so any MCU is slow enough.
#include "bus.h"

#include "port.h"

#define HALF_CLOCK_NS 500  // 1 MHz
#define FRAME_GAP_NS 1000  // t_clk_stb, pw_stb and t_wait

static bool strobed;

void bus_begin(bool has_strobe) {
  strobed = has_strobe;
  // The chip must see STB high before it can see it fall. Each level is set before its pin drives it.
  if (strobed) {
    pin_write(PIN_STB, 1);
    pin_output(PIN_STB);
  }
  pin_write(PIN_CLK, 1);
  pin_output(PIN_CLK);
  pin_write(PIN_DIO, 1);
  pin_output(PIN_DIO);
  delay_ns(FRAME_GAP_NS);
}

void bus_open(void) {
  if (strobed) {
    pin_write(PIN_STB, 0);
  } else {
    pin_write(PIN_DIO, 0);  // START
  }
  delay_ns(HALF_CLOCK_NS);
}

static void send_bit(bool level) {
  pin_write(PIN_CLK, 0);
  pin_write(PIN_DIO, level);
  delay_ns(HALF_CLOCK_NS);
  pin_write(PIN_CLK, 1);
  delay_ns(HALF_CLOCK_NS);
}

void bus_send(uint8_t byte) {
  for (uint8_t bit = 0; bit < 8; ++bit, byte >>= 1) send_bit(byte & 1);
}

void bus_receive(uint8_t* bytes, uint8_t count) {
  pin_release(PIN_DIO);  // even with DOUT apart: DIN and DOUT are one pad inside the chip
  delay_ns(FRAME_GAP_NS);
  for (; count > 0; --count, ++bytes) {
    *bytes = 0;
    for (uint8_t mask = 1; mask != 0; mask <<= 1) {
      pin_write(PIN_CLK, 0);
      delay_ns(HALF_CLOCK_NS);
      pin_write(PIN_CLK, 1);
      delay_ns(HALF_CLOCK_NS);
      if (pin_read(PIN_DOUT)) *bytes |= mask;  // as late as can be, which gives the pull-up most time
    }
  }
}

void bus_close(void) {
  if (strobed) {
    delay_ns(FRAME_GAP_NS);
    pin_write(PIN_STB, 1);
  } else {
    send_bit(0);  // a STOP needs DATA low first, whatever the last bit was
    pin_write(PIN_DIO, 1);
  }
  delay_ns(FRAME_GAP_NS);
  pin_output(PIN_DIO);  // after a read, the chip has let go by now
}
