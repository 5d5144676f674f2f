#!/usr/bin/env bash
# check.sh scenarios|flags|json|exit_statuses PROGRAM, or check.sh outside_project BUILD_FOLDER
set -euo pipefail
part=$1 ledsim=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$(dirname "${BASH_SOURCE[0]}")/." "$work"
cd "$work"
avr-gcc -std=gnu99 -mmcu=atmega328p -Os -I scenarios/include scenarios/app.c -o scenarios/app.elf
avr-objcopy -O ihex scenarios/app.elf scenarios/app.hex

firmware=(firmware scenarios/app.elf --chip gn1623 --board uno --map "dio=2,clk=3,stb=4" --for 5ms)
driver=(driver scenarios/app.c -I scenarios/include --chip gn1623 --map "dio=2,clk=3,stb=4" --for 5ms)
check=(check bus.vcd --chip gn1623)

fail() {
  echo "$1" >&2
  exit 1
}

# exits STATUS ARGUMENT...
exits() {
  local status=0
  "$ledsim" "${@:2}" >output.txt 2>&1 || status=$?
  ((status == $1)) || fail "ledsim ${*:2} gave exit status $status, not $1: $(<output.txt)"
}

record_bus() { exits 0 "${firmware[@]}" --vcd bus.vcd; }

scenarios() {
  exits 0 run scenarios --json -
  jq -e 'length == 15 and all(.result.verdict == "pass")' output.txt
}

flags() {
  local command flag rule chip
  while read -r command flag; do
    exits 0 "$command" --help
    grep -qE -- "[ ,]${flag}[ ,]" output.txt || fail "ledsim $command has lost $flag"
  done <flags.txt
  while read -r rule; do
    printf 'chip: gn1616\nsteps: [send: 0x00]\nexpect_findings: [%s]\n' "$rule" >rule.yaml
    exits 1 run rule.yaml
  done <rules.txt
  for chip in gn1616 gn1623 gn1640 gs1629a tm1616 tm1623 tm1640 tm1629a; do exits 0 chips "$chip"; done
  exits 0 --version
}

# Each line of json_fields.txt is a kind of output, a field's path and its type.
has_fields() {
  jq -r --arg kind "$1" 'paths as $path | ($path | map(if type == "number" then "[]" else "." + . end) | add) as $name
    | "\($kind) \($name) \(getpath($path) | type)"' output.txt >>fields_seen.txt
}

json() {
  record_bus
  exits 0 "${check[@]}" --sample-rate 400kHz --json - && has_fields result
  exits 0 "${firmware[@]}" --json - && has_fields result
  exits 0 "${driver[@]}" --sweep --json - && has_fields result
  exits 1 "${driver[@]}" --sweep --pull-up 100k --bus-capacitance 200pF --json - && has_fields result
  exits 0 run scenarios/board.yaml --json - && has_fields result
  exits 0 run scenarios/matrix.yaml scenarios/anode.yaml --json - && has_fields suite
  exits 0 chips --json - && has_fields chips
  if grep -vxFf fields_seen.txt json_fields.txt; then fail "the fields above are lost"; fi
}

exit_statuses() {
  record_bus
  exits 0 "${check[@]}" --strict
  exits 0 "${check[@]}" --sample-rate 400kHz
  exits 1 "${check[@]}" --sample-rate 400kHz --strict
  exits 1 "${firmware[@]}" --clock 200MHz
  exits 2 check missing.vcd --chip gn1623
  exits 2 "${check[@]}" --allow no-traffic
}

outside_project() {
  cmake --install "$ledsim" --prefix "$work/prefix"
  cmake -S outside_project -B build -DCMAKE_PREFIX_PATH="$work/prefix"
  cmake --build build
  build/my_bench
  build/every_name
}

case $part in
  scenarios) scenarios ;;
  flags) flags ;;
  json) json ;;
  exit_statuses) exit_statuses ;;
  outside_project) outside_project ;;
  *) fail "unknown part $part" ;;
esac
