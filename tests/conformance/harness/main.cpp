// crowdcore-conformance: tests the library that it finds, on the device that it runs on.
#include <cstdio>

#include "digests.hpp"
#include "suite.hpp"

namespace {

const char* const usage =
    "usage: crowdcore-conformance [--gtest_OPTION]... [--require-every-function] [--write-hashes FILE]\n"
    "Tests the CrowdCore library on this device. CROWDCORE_ISA chooses the engine, and TMPDIR the place for files.\n"
    "  --require-every-function  fail unless each exported function is exercised, even when tests are filtered\n"
    "  --write-hashes FILE       run no tests, and write this device's hash of each pinned scene\n"
    "Exit status: 0 if all passed, 1 if a test failed, 2 if none could run.\n";

class EveryFunction : public testing::Environment {
    void TearDown() override {
        const std::vector<std::string> gaps = ledger::gaps();
        for (const std::string& gap : gaps) {
            ADD_FAILURE() << gap;
        }
        if (gaps.empty()) {
            std::printf("All %zu exported functions were exercised.\n", ledger::function_count());
        }
    }
};

void write_hashes(const std::string& path) {
    std::string text = "# Renew these with: cmake --build build --target renew_hashes\n";
    for (const auto& [scene, hash] : pinned_scenes()) {
        text += line_of(scene, hash()) + "\n";
    }
    write_file(path, text);
}

bool runs_every_test() { return GTEST_FLAG_GET(filter) == "*" && std::getenv("GTEST_TOTAL_SHARDS") == nullptr; }

}  // namespace

int main(int argc, char** argv) try {
    if (argc == 2 && std::string(argv[1]) == "--help") {
        std::printf("%s\n", usage);
    }
    testing::InitGoogleTest(&argc, argv);
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words == listed<std::string>("--help")) {
        return 0;
    }
    if (words.size() == 2 && words[0] == "--write-hashes") {
        write_hashes(words[1]);
        return 0;
    }
    if (!words.empty() && words != listed<std::string>("--require-every-function")) {
        (void)std::fputs(usage, stderr);
        return 2;
    }
    if (!GTEST_FLAG_GET(list_tests)) {
        const char* engine = ok(isa());
        std::printf("The suite of CrowdCore %s, on the %s engine, with its files in %s\n", CC_VERSION_STRING, engine,
                    scratch("").c_str());
    }
    if (!words.empty() || runs_every_test()) {
        testing::AddGlobalTestEnvironment(new EveryFunction);
    }
    return RUN_ALL_TESTS();
} catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
