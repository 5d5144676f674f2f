#include "hosts/native/build.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "hosts/native/sources.h"
#include "hosts/native/tokens.h"
#include "hosts/native/toolchain.h"
#include "util/error.h"
#include "util/pin_map.h"
#include "util/words.h"

namespace ledsim {
namespace {

namespace fs = std::filesystem;

// "7", "D7", "GPIO7", or "A0" for the Uno's pin 14.
int pin_number(const std::string& name) {
  static const std::map<std::string, int> first_pins = {{"", 0}, {"d", 0}, {"gpio", 0}, {"io", 0}, {"a", 14}};
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const auto first = first_pins.find(to_lower(name.substr(0, digits)));
  if (first != first_pins.end() && digits < name.size() && name.size() - digits <= 5) {
    const int pin = first->second + std::stoi(name.substr(digits));
    if (pin < channel::kPins) return pin;
  }
  throw UserError("--map", fmt::format("'{}' is not a pin: give the number that the code uses, from 0 to {}",
                                       name, channel::kPins - 1));
}

std::array<int, channel::kLines> pins_of_lines(const PinMap& map, const ChipSpec& chip) {
  require_all_lines(map, chip, chip.has_line(Line::kStb) ? "dio=2,clk=3,stb=4" : "data=2,clk=3");
  std::array<int, channel::kLines> pins{};
  pins.fill(-1);
  for (const auto& [line, name] : map.lines) {
    const int pin = pin_number(name);
    if (line == Line::kDataOut && pin == pin_number(map.lines.at(Line::kData))) continue;
    if (std::count(pins.begin(), pins.end(), pin) != 0) {
      throw UserError("--map", fmt::format("pin {} is mapped twice", pin));
    }
    pins[static_cast<std::size_t>(line)] = pin;
  }
  return pins;
}

fs::path find_runtime_folder() {
  std::error_code ignored;
  const fs::path program_folder = fs::read_symlink("/proc/self/exe", ignored).parent_path();
  for (const fs::path& prefix : {program_folder, program_folder.parent_path()}) {
    fs::path folder = prefix / "share/ledsim/runtime";
    if (fs::exists(folder / "core.h", ignored)) return folder;
  }
  throw UserError(program_folder.string(),
                  "share/ledsim/runtime is neither in nor beside this folder; install ledsim again");
}

std::string macro_name(const std::string& define) {
  std::string name = define.substr(0, define.find_first_of("=("));
  const auto is_valid = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ||
      !std::all_of(name.begin(), name.end(), is_valid)) {
    throw UserError("-D", fmt::format("'{}' is not of the form NAME or NAME=VALUE", define));
  }
  return name;
}

// The runtime sees only the macros that describe the MCU, so that no other can break it.
Toolchain make_toolchain(const DriverOptions& options, const PinMap& map, const Sources& sources,
                         const BuiltDriver& built) {
  std::map<std::string, std::string> mcu_macros = {{"ARDUINO", "ARDUINO=10819"}, {"F_CPU", "F_CPU=16000000L"},
                                                   {"LEDSIM", "LEDSIM=1"},       {"mosi", "LEDSIM_MOSI=11"},
                                                   {"miso", "LEDSIM_MISO=12"},   {"sck", "LEDSIM_SCK=13"}};
  for (const auto& [name, pin] : map.extras) {
    if (pin_number(pin) > UINT8_MAX) throw UserError("--map", name + " must be a pin from 0 to 255");
    mcu_macros[name] = fmt::format("{}={}", macro_name(mcu_macros[name]), pin_number(pin));
  }
  Arguments user_flags;
  for (const std::string& define : options.defines) {
    const std::string name = macro_name(define);
    if (name == "ARDUINO" || name == "F_CPU") {
      mcu_macros[name] = define;
    } else {
      user_flags.push_back("-D" + define);
    }
  }
  const PlainCopies copies(sources, built.folder.path() / "plain");
  // A header that is included through a macro has no copy, so each original folder follows its stand-in.
  for (const fs::path& folder : sources.include_folders) {
    user_flags.insert(user_flags.end(), {"-I", copies.stand_in(folder), "-I", folder});
  }
  for (const fs::path& folder : sources.source_folders) {
    user_flags.insert(user_flags.end(), {"-idirafter", copies.stand_in(folder), "-idirafter", folder});
  }
  Arguments macros;
  for (const auto& [name, define] : mcu_macros) macros.push_back("-D" + define);
  return {built.folder.path(), built.runtime_folder, macros, user_flags, copies};
}

Unit runtime_unit(const fs::path& folder, std::initializer_list<const char*> names) {
  Unit unit{Unit::Kind::kRuntime, {}};
  for (const char* name : names) unit.sources.push_back(folder / name);
  return unit;
}

void add_units(std::vector<Unit>& units, const Paths& files) {
  for (const fs::path& file : files) units.push_back({Unit::Kind::kCode, {file}});
}

std::string first_lines(const std::string& text, int count) {
  std::size_t end = 0;
  for (; count > 0 && end < text.size(); --count) end = std::min(text.find('\n', end), text.size()) + 1;
  return text.substr(0, end - 1) + (end < text.size() ? "\n..." : "");
}

[[noreturn]] void fail_to_compile(const Unit& unit) {
  std::string message = "does not compile:\n" + first_lines(unit.errors, 40);
  for (const char* name : {"PORTB", "PORTC", "PORTD", "DDRB", "DDRC", "DDRD", "portOutputRegister"}) {
    if (unit.errors.find(name) == std::string::npos) continue;
    message += "\nThere are no AVR registers here; build the code for its MCU and use `ledsim firmware`.";
    break;
  }
  throw UserError(unit.sources[0].string(), message);
}

[[noreturn]] void fail_to_link(const std::string& errors, const std::vector<Unit>& library) {
  std::string left_out;
  for (const Unit& unit : library) {
    if (unit.errors.empty()) continue;
    left_out += fmt::format("{} was left out, as it does not compile:\n{}\n", unit.sources[0].string(),
                            first_lines(unit.errors, 10));
  }
  if (!left_out.empty()) {
    left_out = first_lines(left_out, 60) +
               "\nIf that library tests for a platform, name one, as in -D ESP8266 or -D __AVR__.\n";
  }
  throw UserError(left_out + "the code does not link; is a source file or library folder missing?\n" +
                  first_lines(errors, 10));
}

// C for small MCUs often has a main() that returns nothing.
bool has_void_main_in(const Paths& files) {
  for (const fs::path& file : files) {
    if (file.extension() != ".c") continue;
    const std::vector<std::string> lines = split(compilable_text(file), '\n');
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (!starts_with(lines[i], "void")) continue;
      const std::string start = lines[i] + " " + (i + 1 < lines.size() ? lines[i + 1] : "");
      const std::vector<Token> tokens = tokenize(start);
      if (tokens.size() > 1 && tokens[1].text == "main") return true;
    }
  }
  return false;
}

void require_entry_point(const CodeMap& code) {
  for (const char* name : {"main", "setup", "loop", "_Z5setupv", "_Z4loopv", "app_main"}) {
    const ElfSymbol* entry = code.find_code(name);
    if (entry != nullptr && !entry->is_weak) return;
  }
  throw UserError(
      "the code has no setup() and loop(), and no main(); add a sketch or a file that calls the driver");
}

}  // namespace

BuiltDriver::BuiltDriver(const DriverOptions& options, const ChipSpec& chip)
    : executable(folder.path() / "driver"), runtime_folder(find_runtime_folder()) {
  const PinMap map = parse_pin_map(options.map, chip, {"mosi", "miso", "sck"});
  pin_of_line = pins_of_lines(map, chip);
  const Sources sources = find_sources(options);
  source_files = options.sources;
  for (const Paths* files : {&sources.sketch, &sources.files, &sources.library_files, &sources.spare_files}) {
    source_files.insert(source_files.end(), files->begin(), files->end());
  }
  Toolchain toolchain = make_toolchain(options, map, sources, *this);

  std::vector<Unit> units = {
      runtime_unit(runtime_folder, {"arduino.cpp", "spi.cpp", "text.cpp"}),
      runtime_unit(runtime_folder, {"clock.cpp", "pins.cpp", "session.cpp", "watchdog.cpp"})};
  if (!sources.sketch.empty()) units.push_back({Unit::Kind::kSketch, sources.sketch});
  add_units(units, sources.files);
  toolchain.compile(units);
  Paths objects;
  for (const Unit& unit : units) {
    if (!unit.errors.empty()) {
      fail_to_compile(unit);
    }
    if (unit.compiled_as_uno) {
      notes.emplace_back("The sketch asks for a known board, so it was compiled with an Uno's macros.");
    }
    objects.push_back(unit.object);
  }

  std::vector<Unit> library;
  const auto link_with = [&](const Paths& more_files, bool is_last_try) {
    std::vector<Unit> more;
    add_units(more, more_files);
    toolchain.compile(more);
    library.insert(library.end(), more.begin(), more.end());
    // The order decides between functions of one name: the runtime's main() goes before the libraries, and
    // its Arduino functions after them, so that a library may bring its own delay().
    Paths inputs(objects.begin() + 1, objects.end());
    if (!library.empty()) inputs.push_back(toolchain.archive(library));
    inputs.push_back(objects[0]);
    return toolchain.link(inputs, executable, is_last_try);
  };
  std::string errors = link_with(sources.library_files, sources.spare_files.empty());
  if (!errors.empty() && !sources.spare_files.empty()) errors = link_with(sources.spare_files, true);
  if (!errors.empty()) fail_to_link(errors, library);
  code = std::make_unique<CodeMap>(std::make_shared<ElfFile>(read_bytes(executable), executable.string()),
                                   std::vector<std::string>{runtime_folder.string(), "/usr/include/"});
  require_entry_point(*code);
  has_void_main = has_void_main_in(sources.files);

  std::vector<std::string> left_out;
  for (const Unit& unit : library) {
    if (!unit.errors.empty()) left_out.push_back(unit.sources[0].filename().string());
  }
  if (!left_out.empty()) {
    notes.push_back(fmt::format("Left out library files that do not compile here and are not needed: {}.",
                                fmt::join(left_out, ", ")));
  }
}

}  // namespace ledsim
