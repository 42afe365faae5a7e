package twiddle.wrapper;

import twiddle.base.Limit;
import twiddle.live.DawPlayback;

/** The numbers of native/wrapper/protocol.h, which describes each message. A test compares the two. */
final class Protocol {
    static final int PROTOCOL_VERSION = 1;

    @Limit("Parameters of one instance of the wrapper that a DAW can automate; the rest are set in other ways")
    static final int BANK_SIZE = DawPlayback.BYPASS;

    @Limit("Bytes in the state of one instance of the wrapper")
    static final int MAX_STATE_BYTES = 1 << 28;

    @Limit("Frames in a DAW's block")
    static final int MAX_BLOCK_FRAMES = 1 << 16;

    /** Units of UTF-16, with a final zero. */
    static final int TEXT_LENGTH = 128;

    static final int MESSAGE_ALIVE = 0;
    static final int MESSAGE_OPEN = 1;
    static final int MESSAGE_CLOSE = 2;
    static final int MESSAGE_TRACK = 3;
    static final int MESSAGE_PREPARE = 4;
    static final int MESSAGE_LOAD = 5;
    static final int MESSAGE_SAVE = 6;
    static final int MESSAGE_SET = 7;
    static final int MESSAGE_FORMAT = 8;
    static final int MESSAGE_PARSE = 9;
    static final int MESSAGE_VIEW_OPEN = 10;
    static final int MESSAGE_VIEW_CLOSE = 11;
    static final int MESSAGE_VIEW_RESIZE = 12;
    static final int MESSAGE_VIEW_CONSTRAIN = 13;
    static final int MESSAGE_REPLY = 20;
    static final int MESSAGE_STATE = 21;
    static final int MESSAGE_TITLE = 22;
    static final int MESSAGE_VALUE = 23;
    static final int MESSAGE_TOUCH = 24;
    static final int MESSAGE_TIMING = 25;
    static final int MESSAGE_VIEW_SIZE = 26;
    static final int MESSAGE_BANK_DONE = 27;

    private Protocol() {}
}
