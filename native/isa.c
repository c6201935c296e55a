#include "isa.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__x86_64__)
#include <cpuid.h>

/* Narrowest first. Each needs a whole x86-64 level: v2, v3 and v4. */
static const char* const isa_names[] = {"sse4", "avx2", "avx512"};

static int has_all(uint32_t bits, uint32_t wanted) { return (bits & wanted) == wanted; }

static int count_supported(void) {
    uint32_t eax = 0;
    uint32_t edx = 0;
    uint32_t unused = 0;
    uint32_t basic = 0;
    uint32_t extended = 0;
    uint32_t vendor = 0;
    __get_cpuid(1, &eax, &unused, &basic, &edx);
    __get_cpuid_count(7, 0, &eax, &extended, &unused, &edx);
    __get_cpuid(0x80000001, &eax, &unused, &vendor, &edx);
    if (!has_all(basic, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B)) {
        return 0;
    }
    if (!has_all(basic, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_MOVBE) ||
        !has_all(extended, bit_AVX2 | bit_BMI | bit_BMI2) || !has_all(vendor, bit_LZCNT)) {
        return 1;
    }

    /* The operating system must also save the wide registers. */
    const uint32_t ymm_state = 0x06;
    const uint32_t zmm_state = 0xE6;
    uint32_t saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    if (!has_all(saved, ymm_state)) {
        return 1;
    }
    const uint32_t avx512 = bit_AVX512F | bit_AVX512DQ | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL;
    return has_all(extended, avx512) && has_all(saved, zmm_state) ? 3 : 2;
}
#elif defined(__aarch64__)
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
        return isa_names[supported - 1];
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
