// Stands in for the main.h that STM32CubeMX generates, and binds the HAL calls to ledsim.
#pragma once

#include <ledsim_port.h>

// PA0 is pin 0 in --map, PB0 is pin 16, and so on.
typedef int GPIO_TypeDef;
static GPIO_TypeDef first_pins[] = {0, 16};
#define GPIOA (&first_pins[0])
#define GPIOB (&first_pins[1])
#define PIN_NUMBER(port, mask) (*(port) + __builtin_ctz(mask))

#define GPIO_PIN_5 (1U << 5)
#define GPIO_PIN_6 (1U << 6)
#define GPIO_PIN_7 (1U << 7)
#define GPIO_MODE_OUTPUT_PP LEDSIM_OUTPUT
#define GPIO_MODE_OUTPUT_OD LEDSIM_OPEN_DRAIN

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef struct {
  uint32_t Pin;
  enum ledsim_direction Mode;
} GPIO_InitTypeDef;

#define HAL_GPIO_Init(port, init) ledsim_pin_direction(PIN_NUMBER(port, (init)->Pin), (init)->Mode)
#define HAL_GPIO_WritePin(port, mask, level) ledsim_pin_write(PIN_NUMBER(port, mask), level)
#define HAL_GPIO_ReadPin(port, mask) ledsim_pin_read(PIN_NUMBER(port, mask))
#define HAL_Delay(ms) ledsim_delay_ns((ms)*1000000ULL)
// On the board this one counts cycles of a timer.
#define delay_us(us) ledsim_delay_ns((us)*1000ULL)
