// The sentences that more than one report needs. They hold users' text unescaped.
#pragma once

#include <string>
#include <vector>

#include "bench/result.h"

namespace ledsim {

// "pass", "fail" or "inconclusive".
std::string verdict_word(Verdict verdict);
// "error" or "warning".
std::string severity_word(Rule rule);

// "1 error, 2 warnings", or "no findings".
std::string tally(const Result& result);

// "+240 ns", or "-" for a rule never exercised.
std::string margin_text(const TimingResult& timing);
// "ok", "15 too short", "3 inconclusive" or "never exercised".
std::string timing_status(const TimingResult& timing);

// The line of the user's code or scenario behind an occurrence; empty if unknown.
std::string source_of(const Result& result, const Occurrence& occurrence);
// "54.66 us, frame 1, byte 5 (sketch.ino:12)"
std::string place_of(const Result& result, const Occurrence& occurrence);
// Where, what and the cure, in one paragraph.
std::string finding_message(const Result& result, const Finding& finding);
// "demo.yaml:9: text: expected "1234", seen "1235""
std::string expectation_message(const Expectation& expectation);
// Why a rule is inconclusive, and what would settle it.
std::string doubt_message(const Result& result, const TimingResult& timing);

// How the run was made and how it ended: pins, sampling, the program's end, the notes.
std::vector<std::string> remarks(const Result& result);

// "display on, 14/16, 7 grids"
std::string state_summary(const ChipState& state);
// "3F 00 -- ...", with "--" for a byte never written.
std::string ram_hex(const ChipState& state);
// "pulse 435.6 us (14/16), 251.1 Hz", or "dark".
std::string scan_summary(const PanelReading& panel);

// The text and the scan of one of the result's panels. A scan that rests on a guess gets no figures.
std::string panel_caption(const Result& result, const PanelReading& panel);

}  // namespace ledsim
