#include "files.hpp"

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>

namespace {

namespace fs = std::filesystem;

constexpr std::pair<const char*, const char*> embedded_files[] = {
#include "embedded_files.inc"
};

struct TemporaryFolder {
    TemporaryFolder() {
        std::random_device random;
        do {
            path = fs::absolute(fs::temp_directory_path()) / ("crowdcore-conformance-" + std::to_string(random()));
        } while (!fs::create_directory(path));
    }

    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;

    ~TemporaryFolder() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
    }

    fs::path path;
};

fs::path unpack() {
    static const TemporaryFolder folder;
    for (const auto& [name, text] : embedded_files) {
        fs::create_directories((folder.path / name).parent_path());
        write_file((folder.path / name).u8string(), text);
    }
    return folder.path;
}

}  // namespace

std::string scratch(const std::string& name) {
    static const fs::path folder = unpack();
    return (folder / fs::u8path(name)).u8string();
}

std::string read_file(const std::string& path) {
    std::ifstream file(fs::u8path(path), std::ios::binary);
    if (!file) {
        throw std::runtime_error("cannot read " + path);
    }
    return {std::istreambuf_iterator<char>(file), {}};
}

void write_file(const std::string& path, const std::string& text) {
    std::ofstream file(fs::u8path(path), std::ios::binary);
    if (!(file << text).flush()) {
        throw std::runtime_error("cannot write " + path);
    }
}
