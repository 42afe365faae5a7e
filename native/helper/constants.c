// Constants of libstdc++'s headers, for a sweep's worker to offer to plugins.
//
// g++ makes each of these a "unique" symbol in whatever uses it, as every JUCE plugin does, and the loader never
// unloads a library that it has taken a unique symbol from. With these loaded globally first, it takes ours.
#define STANDS_FOR(mangled) __asm__(mangled) __attribute__((visibility("default"), aligned(16)))

const char piecewise_construct STANDS_FOR("_ZSt19piecewise_construct") = 0;

// Only its address is used.
const char make_shared_tag[16] STANDS_FOR("_ZZNSt19_Sp_make_shared_tag5_S_tiEvE5__tag") = {0};

// The pairs of digits from 00 to 99, which std::to_string has once for each type.
#define TEN(tens) tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"
#define PAIRS TEN("0") TEN("1") TEN("2") TEN("3") TEN("4") TEN("5") TEN("6") TEN("7") TEN("8") TEN("9")
#define DIGITS_OF(type) STANDS_FOR("_ZZNSt8__detail18__to_chars_10_implI" type "EEvPcjT_E8__digits")

const char int_digits[] DIGITS_OF("j") = PAIRS;
const char long_digits[] DIGITS_OF("m") = PAIRS;
const char long_long_digits[] DIGITS_OF("y") = PAIRS;
