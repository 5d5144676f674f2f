// B0 to B11111111, with and without leading zeros.
#pragma once

#define LEDSIM_BITS_1(digits) B##digits = 0b##digits,
#define LEDSIM_BITS_2(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_1(digits##0) LEDSIM_BITS_1(digits##1)
#define LEDSIM_BITS_3(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_2(digits##0) LEDSIM_BITS_2(digits##1)
#define LEDSIM_BITS_4(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_3(digits##0) LEDSIM_BITS_3(digits##1)
#define LEDSIM_BITS_5(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_4(digits##0) LEDSIM_BITS_4(digits##1)
#define LEDSIM_BITS_6(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_5(digits##0) LEDSIM_BITS_5(digits##1)
#define LEDSIM_BITS_7(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_6(digits##0) LEDSIM_BITS_6(digits##1)
#define LEDSIM_BITS_8(digits) LEDSIM_BITS_1(digits) LEDSIM_BITS_7(digits##0) LEDSIM_BITS_7(digits##1)

enum { LEDSIM_BITS_8(0) LEDSIM_BITS_8(1) };
