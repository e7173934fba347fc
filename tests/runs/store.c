#include "runs/store/store.h"

#include <stdlib.h>

#include "support/sandbox.h"

TestSuite(store, .init = sandbox_enter, .fini = sandbox_leave);

static const int LIST[] = {0, 127, 128, 32767};

static void save_sample(void) {
    Packer packer = store_start(STORE_SET);
    pack_number(&packer, UINT64_MAX);
    pack_hash(&packer, 0x0123456789abcdefU);
    pack_text(&packer, "queen");
    pack_list(&packer, LIST, 4);
    cr_assert(store_save(&packer, "file", NULL, NULL));
}

Test(store, what_is_packed_is_unpacked) {
    save_sample();
    Stored stored;
    cr_assert(store_open(&stored, "file", STORE_SET, NULL));
    cr_expect_eq(unpack_number(&stored.content, UINT64_MAX), UINT64_MAX);
    cr_expect_eq(unpack_hash(&stored.content), 0x0123456789abcdefU);
    char *text = unpack_text(&stored.content);
    int count, *list = unpack_list(&stored.content, &count, 32767);
    cr_expect_str_eq(text, "queen");
    cr_expect(count == 4 && memcmp(list, LIST, sizeof LIST) == 0);
    cr_expect(store_close(&stored, NULL));
    free(text);
    free(list);
}

Test(store, a_number_out_of_range_or_bytes_left_over_are_damage) {
    save_sample();
    const uint64_t limits[] = {UINT64_MAX - 1, UINT64_MAX};
    for (int i = 0; i < 2; i++) {
        Stored stored;
        Error error;
        cr_assert(store_open(&stored, "file", STORE_SET, NULL));
        cr_expect_eq(unpack_number(&stored.content, limits[i]), i ? UINT64_MAX : 0);
        cr_expect_not(store_close(&stored, &error));
        cr_expect_eq(error.code, COCLIQUE_ERROR_INPUT);
    }
}

static bool opens(const unsigned char *bytes, size_t size, StoreKind kind) {
    FILE *file = fopen("changed", "wb");
    cr_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    Stored stored;
    bool opened = store_open(&stored, "changed", kind, NULL);
    if (opened) store_close(&stored, NULL);
    return opened;
}

Test(store, every_flipped_bit_and_every_cut_is_refused) {
    save_sample();
    unsigned char bytes[100];
    FILE *file = fopen("file", "rb");
    cr_assert_not_null(file);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    cr_expect(opens(bytes, size, STORE_SET));
    cr_expect_not(opens(bytes, size, STORE_JOB));
    for (size_t at = 0; at < size; at++) {
        cr_expect_not(opens(bytes, at, STORE_SET));
        for (int bit = 0; bit < 8; bit++) {
            bytes[at] ^= 1 << bit;
            cr_expect_not(opens(bytes, size, STORE_SET));
            bytes[at] ^= 1 << bit;
        }
    }
}
