// Shows 1234 on a GN1616 through the STM32 HAL: DIO on PB5, CLK on PB6, STB on PB7.
#include "main.h"

enum { DIO = GPIO_PIN_5, CLK = GPIO_PIN_6, STB = GPIO_PIN_7 };

static void make_output(uint32_t pin) {
  GPIO_InitTypeDef init = {.Pin = pin, .Mode = GPIO_MODE_OUTPUT_PP};
  HAL_GPIO_WritePin(GPIOB, pin, GPIO_PIN_SET);
  HAL_GPIO_Init(GPIOB, &init);
}

static void send_frame(const uint8_t* bytes, int count) {
  delay_us(1);
  HAL_GPIO_WritePin(GPIOB, STB, GPIO_PIN_RESET);
  for (int bit = 0; bit < 8 * count; ++bit) {
    HAL_GPIO_WritePin(GPIOB, CLK, GPIO_PIN_RESET);
    HAL_GPIO_WritePin(GPIOB, DIO, bytes[bit / 8] >> bit % 8 & 1);
    delay_us(1);
    HAL_GPIO_WritePin(GPIOB, CLK, GPIO_PIN_SET);
    delay_us(1);
  }
  HAL_GPIO_WritePin(GPIOB, STB, GPIO_PIN_SET);
}

int main(void) {
  make_output(STB);
  make_output(CLK);
  make_output(DIO);
  send_frame((const uint8_t[]){0x00}, 1);
  send_frame((const uint8_t[]){0x40}, 1);
  send_frame((const uint8_t[15]){0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66}, 15);
  send_frame((const uint8_t[]){0x8F}, 1);
  while (1) HAL_Delay(1000);
}
