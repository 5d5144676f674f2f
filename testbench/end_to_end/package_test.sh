#!/usr/bin/env bash
# package_test.sh install|deb|fetch_content SOURCE BUILD: gets ledsim as a user would, then uses it.
set -euo pipefail
way=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The libraries must not need what only the program and the tests do.
run_outside_bench() {
  cp -r "$source/testbench/examples/systemc" outside_bench
  cmake -S outside_bench -B outside_build "$@"
  if grep -iE '^[^#/]*(simavr|gtest|CLI11|yaml|nlohmann|zip|rapidcheck)[^=]*=' outside_build/CMakeCache.txt; then
    echo "the outside project looked for a library that it should not need" >&2
    exit 1
  fi
  cmake --build outside_build
  outside_build/my_bench | grep -F 'The panel reads 12.34'
}

run_every_command() {
  local prefix=$1 ledsim=$1/bin/ledsim
  strip -o stripped "$ledsim" # debugging information may name them
  if grep -rIlF -e "$source/" -e "$build/" "$prefix" || grep -lF -e "$source/" -e "$build/" stripped; then
    echo "these installed files name the checkout or the build folder" >&2
    exit 1
  fi
  cat >sketch.ino <<'SKETCH'
void setup() {
  digitalWrite(4, HIGH);
  for (int pin = 2; pin <= 4; ++pin) pinMode(pin, OUTPUT);
  digitalWrite(4, LOW);
  shiftOut(2, 3, LSBFIRST, 0x85);
  digitalWrite(4, HIGH);
}
void loop() {}
SKETCH
  cat >firmware.c <<'FIRMWARE'
#include <avr/io.h>
#define SET(levels) (PORTD = (levels), __builtin_avr_delay_cycles(32))
int main(void) {
  SET(0x18);
  DDRD = 0x1C;
  for (int bit = 0; bit < 8; ++bit) SET((0x85 >> bit & 1) << 2), SET(PORTD | 0x08);
  SET(0x18);
}
FIRMWARE
  avr-gcc -mmcu=atmega328p -Os firmware.c -o firmware.elf
  printf 'chip: gn1640\nsteps:\n  - send: [0x85]\n' >scenario.yaml

  "$ledsim" --version | grep -E '^ledsim [0-9]+\.[0-9]+'
  "$ledsim" chips gn1623 | grep -F SEG12/GRID7
  "$ledsim" run scenario.yaml --vcd out.vcd --html out.html --svg out.svg | grep -F 'display off, 12/16'
  "$ledsim" check out.vcd --chip gn1640 | grep -F 'display off, 12/16'
  "$ledsim" driver sketch.ino --chip gs1629a --map dio=2,clk=3,stb=4 --for 1ms --gpio-time 2us --allow nothing-shown |
    grep -F 'display off, 12/16'
  "$ledsim" firmware firmware.elf --chip gs1629a --board uno --map dio=2,clk=3,stb=4 --for 1ms --allow nothing-shown |
    grep -F 'display off, 12/16'
}

case $way in
  install)
    cmake --install "$build" --prefix "$work/first place"
    mv "first place" moved
    run_every_command "$work/moved"
    run_outside_bench -DCMAKE_PREFIX_PATH="$work/moved"
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B packed
    dpkg-deb --field packed/ledsim_*.deb Depends | grep -F libsystemc
    dpkg-deb --extract packed/ledsim_*.deb unpacked
    run_every_command "$work/unpacked/usr"
    ;;
  fetch_content)
    git init --quiet repository
    cp -r "$source"/{CMakeLists.txt,models,src,scripts} repository
    git -C repository checkout --quiet -b main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.com commit --quiet -m Snapshot
    run_outside_bench -DLEDSIM_GIT_URL="file://$work/repository"
    ;;
  *) exit 2 ;;
esac
