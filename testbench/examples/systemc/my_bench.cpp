#include <ledsim/board.h>
#include <ledsim/checker.h>
#include <ledsim/host.h>
#include <ledsim/models.h>

#include <iostream>

// A resolved signal has no weak level, so the chip and the checker are told of the pull-up.
ledsim::CheckerConfig with_pull_up() {
  ledsim::CheckerConfig config;
  config.chip.data_pull_up = true;
  return config;
}

struct Bench : sc_core::sc_module {
  sc_core::sc_signal_resolved stb{"stb"}, clk{"clk"}, dio{"dio"};
  ledsim::Gn1623 chip{"chip", with_pull_up().chip};
  ledsim::Checker checker{"checker", chip.spec(), with_pull_up()};
  ledsim::Board board{"board", chip};
  ledsim::Host host{"host", chip.spec()};  // or your own controller
  ledsim::KeyBytes keys{};

  SC_CTOR(Bench) {
    chip.STB(stb), chip.CLK(clk), chip.DIN(dio), chip.DOUT(dio);
    checker.stb()(stb), checker.clk()(clk), checker.data()(dio);
    host.stb()(stb), host.clk()(clk), host.data()(dio);
    host.report_to(checker);
    SC_THREAD(firmware);
  }

  void firmware() {
    host.send({0x00});
    host.send({0x40});
    host.send({0xC0, 0x06, 0, 0xDB, 0, 0x4F, 0, 0x66, 0});
    host.send({0x8F});
    board.press({3, 1});
    wait(20, sc_core::SC_MS);
    keys = host.read_keys();
    sc_core::sc_stop();  // the scan never ends by itself
  }
};

int sc_main(int /*argc*/, char* /*argv*/[]) {
  Bench bench("bench");
  sc_core::sc_start();
  const std::string text = bench.board.read_panel().text();
  std::cout << "The panel reads " << text << "\n";
  const bool good = text == "12.34" && bench.keys[1] == 0x01 && bench.checker.finish().findings.empty();
  return good ? 0 : 1;
}
