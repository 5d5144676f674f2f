#include "hosts/capture/channel_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "hosts/capture/times.h"
#include "util/encoding.h"
#include "util/error.h"
#include "util/words.h"

namespace ledsim::capture {
namespace {

// Where our own waveforms keep the bus.
constexpr std::string_view kOwnBusScope = "ledsim.bus.";
constexpr std::size_t kMostListed = 16;
constexpr int kUsualName = 2;

std::vector<std::string_view> usual_names(Line line) {
  switch (line) {
    case Line::kStb: return {"stb", "strobe", "cs", "ncs", "csn", "cs_n", "cs#", "/cs", "ss", "nss", "片选"};
    case Line::kClk: return {"clk", "sck", "sclk", "scl", "clock", "时钟"};
    case Line::kData: return {"dio", "din", "data", "dat", "mosi", "sda", "sdi", "数据"};
    case Line::kDataOut: break;
  }
  return {"dout"};
}

std::string_view local_name(const Channel& channel) {
  return std::string_view(channel.name).substr(channel.scope_length);
}

bool is_own_bus(const Channel& channel) { return starts_with(channel.name, kOwnBusScope); }

// The channels that may be bus pins, the outermost first.
std::vector<const Channel*> candidates(const SourceInfo& info, bool own_bus_only) {
  own_bus_only = own_bus_only && std::any_of(info.channels.begin(), info.channels.end(), is_own_bus);
  std::vector<const Channel*> channels;
  for (const Channel& channel : info.channels) {
    if (!own_bus_only || is_own_bus(channel)) channels.push_back(&channel);
  }
  std::stable_sort(channels.begin(), channels.end(),
                   [](const Channel* a, const Channel* b) { return a->scope_length < b->scope_length; });
  return channels;
}

// The list stops at one wire more than there are slots, which is enough to show that it does not fit.
void add_wire(std::vector<Wire>& wires, const Channel& channel, int bit) {
  const Track track{channel.signal, bit};
  const auto is_same = [&](const Wire& wire) { return wire.track == track; };
  if (wires.size() <= kMostSlots && std::none_of(wires.begin(), wires.end(), is_same)) {
    wires.push_back({track, &channel});
  }
}

// Each program numbers its channels its own way: "3", "D3", "CH3", "Channel 3". Empty for other names.
std::string channel_number(std::string_view name) {
  const std::string lower = to_lower(name);
  const std::size_t start = lower.find_last_not_of("0123456789") + 1;
  const std::string prefix = lower.substr(0, start == 0 ? 0 : lower.find_last_not_of(" _", start - 1) + 1);
  const bool is_numbered =
      prefix.empty() || prefix == "d" || prefix == "ch" || prefix == "channel" || prefix == "通道";
  return is_numbered ? lower.substr(start) : "";
}

// The channels that fit best: by the whole name, then without outer scopes, each first in the same letter
// case.
std::vector<const Channel*> channels_called(const SourceInfo& info, const std::string& name) {
  constexpr int kNoFit = 5;
  const std::string lower = to_lower(name);
  const std::string number = channel_number(name);
  const auto fit = [&](const Channel& channel) {
    const std::string lower_channel = to_lower(channel.name);
    if (lower_channel == lower) return channel.name == name ? 0 : 1;
    if (ends_with(lower_channel, "." + lower)) return ends_with(channel.name, name) ? 2 : 3;
    return !number.empty() && channel_number(local_name(channel)) == number ? 4 : kNoFit;
  };
  std::vector<const Channel*> best;
  int best_fit = kNoFit - 1;
  for (const Channel* channel : candidates(info, false)) {
    const int its_fit = fit(*channel);
    if (its_fit < best_fit) best.clear();
    if (its_fit <= best_fit) best.push_back(channel);
    best_fit = std::min(best_fit, its_fit);
  }
  return best;
}

// A user may copy a name from a design's source, with the backslashes that escape it there.
std::string without_backslashes(std::string name) {
  name.erase(std::remove(name.begin(), name.end(), '\\'), name.end());
  return name;
}

// Splits "PORTD[3]" or "PORTD.3". The index is -1 if there is none.
std::pair<std::string, int> split_index(const std::string& name) {
  const bool bracketed = ends_with(name, "]");
  const std::size_t mark = name.rfind(bracketed ? '[' : '.');
  if (mark == std::string::npos) return {name, -1};
  const std::string digits = name.substr(mark + 1, name.size() - mark - (bracketed ? 2 : 1));
  if (digits.empty() || digits.size() > 8 || !std::all_of(digits.begin(), digits.end(), is_digit)) {
    return {name, -1};
  }
  return {std::string(trim(name.substr(0, mark))), std::stoi(digits)};
}

[[noreturn]] void refuse_unknown(const SourceInfo& info, const std::string& file, const std::string& name) {
  for (const std::string& column : info.non_digital_columns) {
    if (to_lower(column) != to_lower(name)) continue;
    throw UserError(file,
                    fmt::format("--map: the column '{}' is analogue or text, not 0 and 1", excerpt(name)));
  }
  const bool scoped = name.find('.') != std::string::npos;
  std::vector<std::string> names;
  for (const Channel* channel : candidates(info, false)) {
    names.emplace_back(scoped ? std::string_view(channel->name) : local_name(*channel));
  }
  std::string cause = unknown_word("channel", name, names);
  if (!ends_with(cause, "?")) cause = fmt::format("unknown channel '{}'", excerpt(name));
  throw UserError(file, fmt::format("--map: {}\n  channels: {}", cause, list_of(names)));
}

}  // namespace

std::string Wire::full_name() const {
  if (channel->width == 1) return channel->name;
  const int step = channel->left_index >= channel->right_index ? 1 : -1;
  return fmt::format("{}[{}]", channel->name, channel->right_index + step * track.bit);
}

std::vector<Wire> wires_called(const SourceInfo& info, const std::string& file, const std::string& typed) {
  const std::string name = channels_called(info, typed).empty() ? without_backslashes(typed) : typed;
  std::vector<Wire> wires;
  const Channel* vector = nullptr;
  for (const Channel* channel : channels_called(info, name)) {
    if (channel->width == 1) add_wire(wires, *channel, 0);
    if (vector == nullptr) vector = channel;
  }
  if (!wires.empty()) return wires;
  const auto [base, index] = split_index(name);
  for (const Channel* channel : index < 0 ? std::vector<const Channel*>() : channels_called(info, base)) {
    const auto [lowest, highest] = std::minmax(channel->left_index, channel->right_index);
    if (index >= lowest && index <= highest) {
      add_wire(wires, *channel, std::abs(index - channel->right_index));
    }
    if (vector == nullptr) vector = channel;
  }
  if (!wires.empty()) return wires;
  if (vector == nullptr) refuse_unknown(info, file, name);
  throw UserError(file,
                  fmt::format("--map: '{}' is not one wire: {} has the bits [{}:{}]; name one, as in {}",
                              excerpt(name), excerpt(vector->name), vector->left_index, vector->right_index,
                              Wire{{vector->signal, 0}, vector}.full_name()));
}

int resemblance(const Channel& channel, Line line) {
  if (channel.width != 1) return 0;
  const std::string name = to_lower(local_name(channel));
  int best = 0;
  for (const std::string_view usual : usual_names(line)) {
    if (name == usual) return kUsualName;
    if (usual.size() > 2 && name.find(usual) != std::string::npos) best = 1;
  }
  return best;
}

std::vector<Wire> wires_usually_called(const SourceInfo& info, Line line) {
  std::vector<Wire> wires;
  for (const Channel* channel : candidates(info, true)) {
    if (resemblance(*channel, line) == kUsualName) add_wire(wires, *channel, 0);
  }
  return wires;
}

std::vector<Wire> likely_wires(const SourceInfo& info) {
  constexpr int kWidestPort = 32;
  std::vector<std::pair<int, const Channel*>> ranked;
  for (const Channel* channel : candidates(info, true)) {
    const bool is_suggestive = resemblance(*channel, Line::kStb) + resemblance(*channel, Line::kClk) +
                                       resemblance(*channel, Line::kData) >
                                   0 ||
                               to_lower(local_name(*channel)).find("port") != std::string::npos;
    if (channel->width <= kWidestPort) {
      ranked.emplace_back(2 * channel->width - (is_suggestive ? 1 : 0), channel);
    }
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Wire> wires;
  for (const auto& [rank, channel] : ranked) {
    for (int bit = 0; bit < channel->width && wires.size() < kMostSlots; ++bit) {
      add_wire(wires, *channel, bit);
    }
  }
  return wires;
}

std::string shortest_name(const SourceInfo& info, const Wire& wire) {
  const std::string name = to_lower(local_name(*wire.channel));
  const bool is_shared = std::any_of(info.channels.begin(), info.channels.end(), [&](const Channel& other) {
    return other.signal != wire.track.signal && local_name(other).size() == name.size() &&
           to_lower(local_name(other)) == name;
  });
  return wire.full_name().substr(is_shared ? 0 : wire.channel->scope_length);
}

std::string list_of(const std::vector<std::string>& names) {
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), kMostListed); ++i) {
    list += (i == 0 ? "" : ", ") + excerpt(names[i]);
  }
  if (names.size() > kMostListed) list += fmt::format(" and {} more", names.size() - kMostListed);
  return list;
}

}  // namespace ledsim::capture
