// Frames on the wires. `has_strobe` is false for GN1640, whose frames lie between a START and a STOP.
#pragma once

#include <stdbool.h>
#include <stdint.h>

void bus_begin(bool has_strobe);
void bus_open(void);
void bus_send(uint8_t byte);
void bus_close(void);

// Reads the chip's answer to the byte just sent. Only bus_close() may follow.
void bus_receive(uint8_t* bytes, uint8_t count);
