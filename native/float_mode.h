/*
 * Results must not depend on the calling thread's floating-point mode, and game threads often flush to zero or trap.
 * The engine always runs in the default mode: round to nearest, denormals kept, no traps.
 */
#ifndef CROWDCORE_NATIVE_FLOAT_MODE_H
#define CROWDCORE_NATIVE_FLOAT_MODE_H

#include <stdint.h>

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>

static inline uint64_t enter_default_float_mode(void) {
    const uint32_t default_mxcsr = 0x1F80;
    const uint32_t saved = _mm_getcsr();
    _mm_setcsr(default_mxcsr);
    return saved;
}

static inline void restore_float_mode(uint64_t saved) { _mm_setcsr((uint32_t)saved); }
#elif defined(_MSC_VER)
#include <intrin.h>

static inline void restore_float_mode(uint64_t saved) { _WriteStatusReg(ARM64_FPCR, (__int64)saved); }

static inline uint64_t enter_default_float_mode(void) {
    const uint64_t saved = (uint64_t)_ReadStatusReg(ARM64_FPCR);
    restore_float_mode(0);
    return saved;
}
#else
static inline void restore_float_mode(uint64_t saved) { __asm__ volatile("msr fpcr, %0" : : "r"(saved) : "memory"); }

static inline uint64_t enter_default_float_mode(void) {
    uint64_t saved = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(saved));
    restore_float_mode(0);
    return saved;
}
#endif

#endif
