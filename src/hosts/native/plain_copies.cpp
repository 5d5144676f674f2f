#include "hosts/native/plain_copies.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "util/encoding.h"
#include "util/error.h"
#include "util/words.h"

namespace ledsim {
namespace {

namespace fs = std::filesystem;

std::string plain_text_of(const fs::path& file, std::string_view bytes) {
  std::optional<std::string> text = to_plain_text(bytes);
  if (!text) {
    throw UserError(file.string(),
                    "the file starts as UTF-16 or UTF-32 text, but is damaged; save it as UTF-8");
  }
  return *text;
}

bool compiler_can_read(std::string_view bytes) {
  return wide_encoding(bytes) == nullptr && !ends_with(bytes, "\x1A") && !starts_with(bytes, "\uFEFF\uFEFF");
}

// The names after #include, whether or not an #if leaves them out.
std::vector<std::string> included_names(const std::string& text) {
  constexpr std::string_view kDirective = "include";
  std::vector<std::string> names;
  for (const std::string& line : split(text, '\n')) {
    if (!starts_with(line, "#")) continue;
    std::string_view rest = trim(std::string_view(line).substr(1));
    if (!starts_with(rest, kDirective)) continue;
    rest = trim(rest.substr(kDirective.size()));
    if (starts_with(rest, "\"") || starts_with(rest, "<"))
      names.emplace_back(rest.substr(1, rest.find_first_of("\">", 1) - 1));
  }
  return names;
}

// One name for a file or folder, however it was reached. A link to a file keeps its own folder.
fs::path full_name(const fs::path& path) {
  return fs::is_directory(path) ? fs::canonical(path) : fs::canonical(folder_of(path)) / path.filename();
}

struct UsersFiles {
  std::map<fs::path, fs::path> by_full_name;
  bool all_readable = true;
};

// The sources and the headers that they include from the user's own folders.
UsersFiles find_users_files(const Sources& sources) {
  Paths waiting;
  for (const Paths* list : {&sources.sketch, &sources.files, &sources.library_files, &sources.spare_files}) {
    waiting.insert(waiting.end(), list->begin(), list->end());
  }
  Paths folders = {"."};
  folders.insert(folders.end(), sources.include_folders.begin(), sources.include_folders.end());
  folders.insert(folders.end(), sources.source_folders.begin(), sources.source_folders.end());

  UsersFiles found;
  for (std::size_t next = 0; next < waiting.size(); ++next) {
    const fs::path file = waiting[next];
    std::error_code ignored;
    if (!fs::is_regular_file(file, ignored) || found.by_full_name.count(full_name(file)) != 0) continue;
    std::string bytes;
    try {
      bytes = read_bytes(file);
    } catch (const UserError&) {
      continue;  // if it is needed, the compiler will say so
    }
    found.by_full_name.emplace(full_name(file), file.lexically_normal());
    found.all_readable = found.all_readable && compiler_can_read(bytes);
    folders[0] = folder_of(file);
    for (const std::string& name : included_names(plain_text_of(file, bytes))) {
      for (const fs::path& folder : folders) waiting.push_back(folder / name);
    }
  }
  return found;
}

std::string line_marker(const fs::path& file) {
  std::string marker = "#line 1 \"";
  for (const char c : file.string()) marker += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  return marker + "\"\n";
}

}  // namespace

std::string compilable_text(const fs::path& file) {
  return line_marker(file) + plain_text_of(file, read_bytes(file));
}

PlainCopies::PlainCopies(const Sources& sources, fs::path folder) try : folder_(std::move(folder)) {
  const UsersFiles files = find_users_files(sources);
  if (files.all_readable) return;
  for (const auto& [file, name] : files.by_full_name) {
    const fs::path copy = place_of_copy(file);
    fs::create_directories(copy.parent_path());
    write_temporary_file(copy, line_marker(name) + plain_text_of(name, read_bytes(file)));
  }
} catch (const fs::filesystem_error& error) {
  throw UserError(error.path1().string(), error.code().message());
}

fs::path PlainCopies::place_of_copy(const fs::path& path) const {
  return folder_ / full_name(path).relative_path();
}

fs::path PlainCopies::stand_in(const fs::path& path) const {
  if (!fs::exists(folder_)) return path;
  const fs::path copy = place_of_copy(path);
  return fs::exists(copy) ? copy : path;
}

}  // namespace ledsim
