// For the benchmarks and drivers that call the C API directly: errors as exceptions, and an owning pointer.
#pragma once

#include <crowdcore/crowdcore.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <vector>

#include "timing.hpp"

inline void check(cc_status status) {
    if (status != CC_OK) {
        throw std::runtime_error(cc_last_error());
    }
}

struct DestroyWorld {
    void operator()(cc_world* world) const { cc_world_destroy(world); }
};

using WorldPointer = std::unique_ptr<cc_world, DestroyWorld>;

inline WorldPointer create_world(const cc_world_def& def = cc_default_world_def()) {
    cc_world* world = nullptr;
    check(cc_world_create(&def, &world));
    return WorldPointer(world);
}

inline WorldPointer create_world(const cc_scenario_def& scenario, const cc_world_def& def = cc_default_world_def()) {
    cc_world* world = nullptr;
    check(cc_world_create_from_scenario(&scenario, &def, &world, nullptr));
    return WorldPointer(world);
}

// Saves into a buffer that is kept from one call to the next, and grows only when it must.
inline void save(cc_world* world, cc_snapshot_kind kind, std::vector<char>& buffer) {
    buffer.resize(std::max<size_t>(buffer.capacity(), 1));
    size_t size = 0;
    cc_status status = cc_world_save(world, kind, buffer.data(), buffer.size(), &size);
    buffer.resize(size);
    if (status == CC_ERROR_BUFFER_TOO_SMALL) {
        status = cc_world_save(world, kind, buffer.data(), buffer.size(), &size);
    }
    check(status);
}

inline cc_world_info info_of(cc_world* world) {
    cc_world_info info = cc_default_world_info();
    check(cc_world_get_info(world, &info));
    return info;
}

inline uint64_t hash_of(cc_world* world) {
    uint64_t hash = 0;
    check(cc_world_hash(world, &hash));
    return hash;
}

inline const char* isa_in_use() {
    const char* isa = nullptr;
    check(cc_isa(&isa));
    return isa;
}

// Asks for the size, then fills.
template <typename Item>
std::vector<Item> list(cc_status (*call)(cc_world*, Item*, size_t, size_t*), cc_world* world) {
    size_t count = 0;
    check(call(world, nullptr, 0, &count));
    std::vector<Item> items(count);
    check(call(world, items.data(), count, &count));
    return items;
}
