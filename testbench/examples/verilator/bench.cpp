// Runs controller.v against a GN1623 under the checker. An argument changes the clock's period, in ns.
#include <ledsim/adapters.h>
#include <ledsim/board.h>
#include <ledsim/checker.h>

#include <iostream>

#include "Vcontroller.h"

int sc_main(int argc, char* argv[]) {
  sc_core::sc_clock clock("clock", argc > 1 ? std::stod(argv[1]) : 1000, sc_core::SC_NS);
  sc_core::sc_signal<bool> key_down("key_down");
  ledsim::BoolWire stb("stb"), clk("clk");
  ledsim::OpenDrainNet dio("dio");

  Vcontroller design("design");
  design.clock(clock), design.key_down(key_down), design.stb(stb.drive), design.clk(clk.drive);
  design.dio_enable(dio.enable), design.dio_out(dio.drive), design.dio_in(dio.sense),
      design.dio_taken(dio.reads);

  ledsim::Gn1623 chip("chip");
  chip.STB(stb.net), chip.CLK(clk.net), chip.DIN(dio.net), chip.DOUT(dio.open_drain);
  ledsim::Checker checker("checker", chip.spec());
  checker.stb()(stb.net), checker.clk()(clk.net), checker.data()(dio.net);
  dio.report_to(checker);
  ledsim::Board board("board", chip);

  sc_core::sc_trace_file* trace = sc_core::sc_create_vcd_trace_file("controller");
  sc_trace(trace, chip, "chip");

  sc_core::sc_start(20, sc_core::SC_MS);
  const std::string before = board.read_panel().text();
  board.press({3, 1});
  sc_core::sc_start(30, sc_core::SC_MS);
  const std::string after = board.read_panel().text();
  sc_core::sc_close_vcd_trace_file(trace);
  design.final();

  std::cout << "The panel reads " << before << ", then " << after << "\n";
  return before == "12.34" && after == "82.34" && checker.finish().findings.empty() ? 0 : 1;
}
