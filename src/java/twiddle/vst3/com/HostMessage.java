package twiddle.vst3.com;

import static java.nio.charset.StandardCharsets.UTF_8;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import twiddle.ffm.NativeMemory;
import twiddle.mainthread.NativeCalls;
import twiddle.vst3.abi.Hosts.IMessage;
import twiddle.vst3.abi.Method;

/** What the two halves of a plugin send each other. */
public final class HostMessage extends HostObject {
    private final MessageAttributes attributes = new MessageAttributes();
    private long id;

    public HostMessage() {
        super(List.of(IMessage.class));
    }

    @Override
    public synchronized long invoke(Method method, long a, long b, long c, double real) {
        return switch ((IMessage) method) {
            case getMessageID -> id;
            case setMessageID -> rename(a);
            case getAttributes -> attributes.address(); // lent, with no reference added
        };
    }

    public synchronized HostMessage copy() {
        HostMessage copy = new HostMessage();
        copy.rename(id);
        attributes.copyTo(copy.attributes);
        return copy;
    }

    @Override
    public synchronized void dispose() {
        rename(0);
        attributes.release();
    }

    private int rename(long text) {
        long old = id;
        id = 0;
        if (text != 0) {
            byte[] bytes = NativeMemory.getUtf8(text, Integer.MAX_VALUE).getBytes(UTF_8);
            id = NativeCalls.allocate(bytes.length + 1L);
            NativeMemory.putBytes(id, bytes);
        }
        NativeCalls.free(old);
        return kResultOk;
    }
}
