#include "files/io/encoding.h"

#include "base/escape.h"

enum { SPELLED_AS_BYTE = 1, SPELLED_IN_UTF8 = 2 };

/* Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters. */
Encoding encoding_sniff(const char *head) {
    if (memcmp(head, "\xfe\xff", 2) == 0 || (!head[0] && head[1] && !head[2] && head[3]))
        return ENCODING_UTF16_BIG;
    if (memcmp(head, "\xff\xfe", 2) == 0 || (head[0] && !head[1] && head[2] && !head[3]))
        return ENCODING_UTF16_LITTLE;
    return memcmp(head, "\xef\xbb\xbf", 3) == 0 ? ENCODING_UTF8 : ENCODING_ASCII;
}

#define START(bytes) bytes, sizeof(bytes) - 1
#define AS_TEXT "; write its edges as CSV"
#define UNPACK "; unpack it first"

const char *encoding_objection(Text head) {
    static const struct {
        const char *start;
        size_t size;
        const char *objection;
    } kinds[] = {
        {START("\xff\xfe\0\0"), "UTF-32; save it as UTF-8"},
        {START("\0\0\xfe\xff"), "UTF-32; save it as UTF-8"},
        {START("7z\xbc\xaf"), "a 7-Zip archive" UNPACK},
        {START("Rar!\x1a"), "a RAR archive" UNPACK},
        {START("PK\7\10"), "part of a split zip archive" UNPACK},
        {START("\x04\x22\x4d\x18"), "compressed with lz4" UNPACK},
        {START("LZIP\1"), "compressed with lzip" UNPACK},
        {START("\x5d\0\0"), "compressed with lzma" UNPACK},
        {START("\x1f\x9d"), "compressed with compress" UNPACK},
        {START("\xd0\xcf\x11\xe0"), "a workbook or another office document; save it as CSV"},
        {START("\x93NUMPY"), "a NumPy array; write it with numpy.savetxt"},
        {START("\x80\4\x95"), "a Python pickle" AS_TEXT},
        {START("\x80\5\x95"), "a Python pickle" AS_TEXT},
        {START("X\n\0\0\0"), "R data" AS_TEXT},
        {START("RDX3\nX\n\0"), "R data" AS_TEXT},
        {START("MATLAB 5.0 MAT-file"), "MATLAB data" AS_TEXT},
        {START("MATLAB 7.3 MAT-file"), "MATLAB data" AS_TEXT},
        {START("\x89HDF"), "HDF5" AS_TEXT},
        {START("PAR1\x15"), "a Parquet table" AS_TEXT},
        {START("ARROW1\0"), "an Arrow table" AS_TEXT},
        {START("SQLite format 3\0"), "an SQLite database" AS_TEXT},
        {START("%PDF-"), "a PDF document, not data"},
        {START("\x89PNG"), "a picture, not data"},
        {START("\xff\xd8\xff"), "a picture, not data"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (kinds[i].size <= text_length(head) &&
            memcmp(head.at, kinds[i].start, kinds[i].size) == 0)
            return kinds[i].objection;
    return NULL;
}

static char *write_utf8(char *into, uint32_t point) {
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    *into++ = (char)(lead[more] | point >> 6 * more);
    while (more-- > 0) *into++ = (char)(0x80 | (point >> 6 * more & 0x3f));
    return into;
}

static uint32_t read_unit(const unsigned char *bytes, bool big_endian) {
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

char *convert_utf16(char *into, Text text, bool big_endian, Carry *carry) {
    while (!text_empty(text)) {
        carry->bytes[carry->count++] = (unsigned char)*text.at++;
        if (carry->count % 2) continue;
        uint32_t point = read_unit(carry->bytes, big_endian);
        if (point >= 0xd800 && point < 0xe000) {
            if (carry->count < 4) continue;
            uint32_t low = read_unit(carry->bytes + 2, big_endian);
            if (point >= 0xdc00 || low < 0xdc00 || low >= 0xe000) return NULL;
            point = 0x10000 + ((point - 0xd800) << 10) + (low - 0xdc00);
        }
        into = write_utf8(into, point);
        carry->count = 0;
    }
    return into;
}

/* The code point of a byte beyond ASCII, or 0 if it has none. */
static uint32_t windows_1252_point(unsigned char byte) {
    static const uint16_t points[] = {
        0x20ac, 0,      0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0,      0x017d, 0,      0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0,      0x017e, 0x0178};
    return byte < 0xa0 ? points[byte - 0x80] : byte;
}

/* The byte of Windows-1252 for a character of valid UTF-8, or 0. */
static unsigned windows_1252_byte(const char *character, size_t length) {
    uint32_t point = (unsigned char)character[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) point = point << 6 | (character[i] & 0x3f);
    if (point >= 0xa0 && point <= 0xff) return point;
    for (unsigned byte = 0x80; byte < 0xa0; byte++)
        if (windows_1252_point((unsigned char)byte) == point) return byte;
    return 0;
}

static void note_spelling(Spellings *spellings, unsigned byte, unsigned char way) {
    if (byte < 0x80) return;
    spellings->ways[byte - 0x80] |= way;
    if (spellings->ways[byte - 0x80] == (SPELLED_IN_UTF8 | SPELLED_AS_BYTE))
        *write_utf8(spellings->twofold, windows_1252_point((unsigned char)byte)) = '\0';
}

char *convert_windows_1252(char *into, Text text, Spellings *spellings) {
    while (!text_empty(text)) {
        Text run = {text.at, text.at + 1};
        while (*run.at & 0x80 && run.end < text.end && *run.end & 0x80) run.end++;
        bool kept = text_is_utf8(run);
        for (size_t length; text.at < run.end; text.at += length) {
            unsigned char byte = (unsigned char)*text.at;
            uint32_t point = kept ? 0 : windows_1252_point(byte);
            length = kept ? utf8_length(text.at, text_length(text)) : 1;
            if (point) note_spelling(spellings, byte, SPELLED_AS_BYTE);
            if (length > 1)
                note_spelling(spellings, windows_1252_byte(text.at, length), SPELLED_IN_UTF8);
            into = point ? write_utf8(into, point) : mempcpy(into, text.at, length);
        }
    }
    return into;
}
