// This device gives the same bits as every other that runs this release.
#include <sstream>

#include "digests.hpp"

namespace {

class SameBits : public testing::TestWithParam<std::string> {};

TEST_P(SameBits, AsOnEveryOtherDevice) {
    std::istringstream lines(read_file(scratch("tests/conformance/pinned_hashes.txt")));
    std::string pinned;
    for (std::string scene, rest; lines >> scene && std::getline(lines, rest);) {
        if (scene == GetParam()) {
            pinned = scene + rest.substr(0, 17);
        }
    }
    EXPECT_EQ(line_of(GetParam(), pinned_scenes().at(GetParam())()), pinned)
        << "Worlds on this device will drift apart from those on others. If the engine or a sample scenario was "
           "changed on purpose, run: cmake --build build --target renew_hashes";
}

std::vector<std::string> scene_names() {
    std::vector<std::string> names;
    for (const auto& scene : pinned_scenes()) {
        names.push_back(scene.first);
    }
    return names;
}

INSTANTIATE_TEST_SUITE_P(Pinned, SameBits, testing::ValuesIn(scene_names()),
                         [](const auto& scene) { return scene.param; });

}  // namespace
