#include "isa.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__x86_64__) || defined(_M_X64)
#if defined(_MSC_VER)
#include <intrin.h>
#else
#include <cpuid.h>
#endif

/* Narrowest first. Each needs a whole x86-64 level: v2, v3 and v4. */
static const char* const isa_names[] = {"sse4", "avx2", "avx512"};

enum { EBX = 1, ECX = 2 };

static uint32_t feature_bits(uint32_t leaf, int in) {
    uint32_t registers[4] = {0};
#if defined(_MSC_VER)
    __cpuid((int*)registers, (int)(leaf & 0x80000000U));
    if (registers[0] < leaf) {
        return 0;
    }
    __cpuidex((int*)registers, (int)leaf, 0);
#else
    __get_cpuid_count(leaf, 0, &registers[0], &registers[1], &registers[2], &registers[3]);
#endif
    return registers[in];
}

/* The registers that the operating system saves. */
static uint32_t saved_state(void) {
#if defined(_MSC_VER)
    return (uint32_t)_xgetbv(0);
#else
    uint32_t low = 0;
    uint32_t high = 0;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
#endif
}

static int has_all(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

static int count_supported(void) {
    const uint32_t basic = feature_bits(1, ECX);
    const uint32_t extended = feature_bits(7, EBX);
    const uint32_t v2 = 0x00982201;          /* SSE3, SSSE3, CMPXCHG16B, SSE4.1, SSE4.2, POPCNT */
    const uint32_t v3 = 0x38401000;          /* FMA, MOVBE, OSXSAVE, AVX, F16C */
    const uint32_t v3_extended = 0x00000128; /* BMI1, AVX2, BMI2 */
    const uint32_t v4_extended = 0xD0030000; /* AVX-512 F, DQ, CD, BW, VL */
    const uint32_t lzcnt = 0x20;
    const uint32_t ymm_state = 0x06;
    const uint32_t zmm_state = 0xE6;
    if (!has_all(basic, v2)) {
        return 0;
    }
    if (!has_all(basic, v3) || !has_all(extended, v3_extended) || !has_all(feature_bits(0x80000001, ECX), lzcnt) ||
        !has_all(saved_state(), ymm_state)) {
        return 1;
    }
    return has_all(extended, v4_extended) && has_all(saved_state(), zmm_state) ? 3 : 2;
}
#elif defined(__aarch64__) || defined(_M_ARM64)
static const char* const isa_names[] = {"neon"};

static int count_supported(void) { return 1; }
#else
#error "CrowdCore has engines for x86-64 and ARM64 only"
#endif

const char* choose_isa(char* error, size_t error_size) {
    const int supported = count_supported();
    if (supported == 0) {
        (void)snprintf(error, error_size, "this processor lacks SSE4.2, which the narrowest engine needs");
        return NULL;
    }
    const char* forced = getenv("CROWDCORE_ISA");
    if (forced == NULL || forced[0] == '\0') {
        for (int i = supported - 1; i >= 0; i--) {
            if (strstr(CC_BUILT_ISAS, isa_names[i]) != NULL) {
                return isa_names[i];
            }
        }
        (void)snprintf(error, error_size,
                       "this build has engines for " CC_BUILT_ISAS " only, and this processor stops at %s",
                       isa_names[supported - 1]);
        return NULL;
    }
    for (int i = 0; i < supported; i++) {
        if (strcmp(forced, isa_names[i]) == 0) {
            return isa_names[i];
        }
    }
    (void)snprintf(
        error, error_size,
        "CROWDCORE_ISA is \"%.40s\", but of sse4, avx2, avx512 and neon the widest this processor runs is %s", forced,
        isa_names[supported - 1]);
    return NULL;
}
