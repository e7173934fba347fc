/* The few 16-bit vector operations that C's operators lack, for the instruction set being compiled.
 * The portable build gets them from SIMDe, and computes bit for bit what the AVX2 build does.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_VECTOR_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_VECTOR_H

#include <stdint.h>

#if defined(KERNEL_AVX512)
#include <immintrin.h>
#define VECTOR_BYTES 64
#define INTRINSIC(name, a, b) _mm512_##name((__m512i)(a), (__m512i)(b))
#define ON_BYTES(name) _mm256_##name
typedef __m256i NativeBytes;
#elif defined(KERNEL_AVX512_EMULATED) /* lets the tests run 32 lanes on any processor */
#include <simde/x86/avx512.h>
#define VECTOR_BYTES 64
#define INTRINSIC(name, a, b) simde_mm512_##name((simde__m512i)(a), (simde__m512i)(b))
#define ON_BYTES(name) simde_mm256_##name
typedef simde__m256i NativeBytes;
#elif defined(KERNEL_AVX2)
#include <immintrin.h>
#define VECTOR_BYTES 32
#define INTRINSIC(name, a, b) _mm256_##name((__m256i)(a), (__m256i)(b))
#define ON_BYTES(name) _mm_##name
typedef __m128i NativeBytes;
#else
#include <simde/x86/avx2.h>
#define VECTOR_BYTES 32
#define INTRINSIC(name, a, b) simde_mm256_##name((simde__m256i)(a), (simde__m256i)(b))
#define ON_BYTES(name) simde_mm_##name
typedef simde__m128i NativeBytes;
#endif

enum { LANES = VECTOR_BYTES / 2 };

typedef int16_t Vector __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef int32_t WideVector __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef uint32_t UnsignedWideVector __attribute__((vector_size(VECTOR_BYTES)));

/* A bit for each lane; the words of a bitset are little-endian. */
#if VECTOR_BYTES == 64
typedef uint32_t LaneBits __attribute__((may_alias));
#else
typedef uint16_t LaneBits __attribute__((may_alias));
#endif

/* A byte for each lane. */
typedef uint8_t Bytes __attribute__((vector_size(LANES), may_alias));

#define KERNEL_INLINE static inline __attribute__((always_inline))

KERNEL_INLINE Vector splat(int value) { return (Vector){0} + (int16_t)value; }
KERNEL_INLINE Vector minimum(Vector a, Vector b) { return (Vector)INTRINSIC(min_epi16, a, b); }
KERNEL_INLINE Vector maximum(Vector a, Vector b) { return (Vector)INTRINSIC(max_epi16, a, b); }

/* These two saturate. */
KERNEL_INLINE Vector add(Vector a, Vector b) { return (Vector)INTRINSIC(adds_epi16, a, b); }
KERNEL_INLINE Vector subtract(Vector a, Vector b) { return (Vector)INTRINSIC(subs_epi16, a, b); }

KERNEL_INLINE Bytes add_bytes(Bytes a, Bytes b) { /* saturates */
    return (Bytes)ON_BYTES(adds_epu8)((NativeBytes)a, (NativeBytes)b);
}

KERNEL_INLINE int any_top_bit(Bytes a) { return ON_BYTES(movemask_epi8)((NativeBytes)a) != 0; }

/* a * b / 2^15, rounded. */
KERNEL_INLINE Vector scale(Vector a, Vector b) { return (Vector)INTRINSIC(mulhrs_epi16, a, b); }

/* The even and the odd lanes of a vector with no negative lane, as 32-bit numbers. */
KERNEL_INLINE WideVector even_lanes(Vector a) { return (WideVector)a & 0xffff; }
KERNEL_INLINE WideVector odd_lanes(Vector a) { return (WideVector)a >> 16; }

KERNEL_INLINE Vector interleave(WideVector even, WideVector odd) {
    return (Vector)(((UnsignedWideVector)even & 0xffff) | (UnsignedWideVector)odd << 16);
}

KERNEL_INLINE int any_lane(Vector a) {
#if defined(KERNEL_AVX512)
    return _mm512_test_epi32_mask((__m512i)a, (__m512i)a) != 0;
#elif defined(KERNEL_AVX2)
    return !_mm256_testz_si256((__m256i)a, (__m256i)a);
#else
    typedef uint64_t Words __attribute__((vector_size(VECTOR_BYTES)));
    uint64_t any = 0;
    for (int i = 0; i < VECTOR_BYTES / 8; i++) any |= ((Words)a)[i];
    return any != 0;
#endif
}

/* All ones in lane i if bit i is set. */
KERNEL_INLINE Vector lane_mask(uint32_t bits) {
#if defined(KERNEL_AVX512)
    return (Vector)_mm512_movm_epi16(bits);
#elif VECTOR_BYTES == 32
    const Vector bit = {1,   2,   4,    8,    16,   32,   64,    128,
                        256, 512, 1024, 2048, 4096, 8192, 16384, INT16_MIN};
    return (splat((int)(bits & 0xffff)) & bit) == bit;
#else
    Vector mask;
    for (int i = 0; i < LANES; i++) mask[i] = (int16_t)(bits >> i & 1 ? -1 : 0);
    return mask;
#endif
}

/* Adds `b` to `a` in lane i if bit i is set, and saturates. */
KERNEL_INLINE Vector add_masked(Vector a, Vector b, uint32_t bits) {
#if defined(KERNEL_AVX512)
    return (Vector)_mm512_mask_adds_epi16((__m512i)a, bits, (__m512i)a, (__m512i)b);
#else
    return add(a, b & lane_mask(bits));
#endif
}

#endif
