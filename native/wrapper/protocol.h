/* The messages between the wrapper and twiddle, on a Unix socket. twiddle.wrapper.Protocol has the same numbers, and a
 * test compares the two. Numbers are little-endian. A text is an int32 count, and then that many units of UTF-16. */
#pragma once

#include <stdint.h>

/* A bundle stays installed while twiddle is updated. Raise this with any change here or in shared_block.h. */
enum { PROTOCOL_VERSION = 1 };

enum { BANK_SIZE = 1024, BYPASS_INDEX = BANK_SIZE, MAX_STATE_BYTES = 1 << 28, MAX_BLOCK_FRAMES = 1 << 16 };

/* `bytes` counts what follows the header. Where `call` is not 0, a REPLY with the same number is awaited. */
typedef struct {
    uint32_t bytes, type, instance, call;
} MessageHeader;

enum {
    /* Its header and its first field never change, so that any two versions can tell that they differ. */
    MESSAGE_ALIVE = 0, /* int32 version; from twiddle, several times a second */

    /* To twiddle. */
    MESSAGE_OPEN = 1,            /* int32 instrument?, text DAW's name */
    MESSAGE_CLOSE = 2,           /* */
    MESSAGE_TRACK = 3,           /* text name */
    MESSAGE_PREPARE = 4,         /* double rate, int32 frames, offline?, channels in, sidechain, out -> text path */
    MESSAGE_LOAD = 5,            /* int32 the number of this load, bytes -> nothing */
    MESSAGE_SAVE = 6,            /* -> nothing, after a STATE */
    MESSAGE_SET = 7,             /* int32 index, double value */
    MESSAGE_FORMAT = 8,          /* int32 index, double value -> text */
    MESSAGE_PARSE = 9,           /* int32 index, text -> double, or nothing */
    MESSAGE_VIEW_OPEN = 10,      /* int32 window -> nothing, after a VIEW_SIZE */
    MESSAGE_VIEW_CLOSE = 11,     /* -> nothing */
    MESSAGE_VIEW_RESIZE = 12,    /* int32 width, height */
    MESSAGE_VIEW_CONSTRAIN = 13, /* int32 width, height -> the same */

    /* From twiddle. */
    MESSAGE_REPLY = 20,
    MESSAGE_STATE = 21,  /* int32 the number of the last load, int32 changed by the user?, double nanoTime before it was
                            read, bytes */
    MESSAGE_TITLE = 22,  /* int32 index, steps, double default, text title, units */
    MESSAGE_VALUE = 23,  /* int32 index, an edit?, double value */
    MESSAGE_TOUCH = 24,  /* int32 index, held? */
    MESSAGE_TIMING = 25, /* int32 latency, tail */
    MESSAGE_VIEW_SIZE = 26, /* int32 width, height, resizable? */
    MESSAGE_BANK_DONE = 27, /* after the last of some TITLEs and VALUEs that belong together */
};
