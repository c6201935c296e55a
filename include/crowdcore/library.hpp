// Calls that need no world.
#ifndef CROWDCORE_LIBRARY_HPP
#define CROWDCORE_LIBRARY_HPP

#include "fields.hpp"

namespace crowdcore {

using FieldInfo = cc_field_info;

// The CC_VERSION of the library in use.
inline uint32_t version() noexcept { return cc_version(); }

// The engine in use, such as "avx2".
inline Result<const char*> isa() { return detail::produce<const char*>(cc_isa); }

inline Result<uint64_t> collected_heap_bytes() { return detail::produce<uint64_t>(cc_collected_heap_bytes); }

// Every field of the library in use, which may be newer than these headers.
inline Result<std::vector<cc_field>> field_ids() { return detail::list<cc_field>(cc_fields_list); }

inline Result<FieldInfo> field_info(cc_field id) { return detail::produce_sized<FieldInfo>(cc_field_get_info, id); }

template <typename Value>
Result<FieldInfo> field_info(ReadOnlyField<Value> field) {
    return field_info(field.id());
}

inline Result<std::vector<const char*>> preset_names() { return detail::list<const char*>(cc_presets_list); }

inline Result<std::vector<FieldDraw>> preset(Text name) { return detail::list<FieldDraw>(cc_preset_get, name.c_str()); }

}  // namespace crowdcore

#endif
