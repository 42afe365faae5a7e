package twiddle.vst3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import twiddle.vst3.abi.Hosts.IMessage;
import twiddle.vst3.abi.Method;

/** What the two halves of a plugin send each other. */
final class Message extends HostObject {
    private final Attributes attributes = new Attributes();
    private long id;

    Message() {
        super(List.of(IMessage.class));
    }

    @Override
    synchronized long invoke(Method method, long a, long b, long c, double real) {
        return switch ((IMessage) method) {
            case getMessageID -> id;
            case setMessageID -> rename(a);
            case getAttributes -> attributes.address(); // lent, with no reference added
        };
    }

    synchronized Message copy() {
        Message copy = new Message();
        copy.rename(id);
        attributes.copyTo(copy.attributes);
        return copy;
    }

    @Override
    synchronized void dispose() {
        rename(0);
        attributes.release();
    }

    private int rename(long text) {
        long old = id;
        id = 0;
        if (text != 0) {
            byte[] bytes = Mem.getUtf8(text, Integer.MAX_VALUE).getBytes(UTF_8);
            id = Calls.allocate(bytes.length + 1L);
            Mem.putBytes(id, bytes);
        }
        Calls.free(old);
        return kResultOk;
    }
}
