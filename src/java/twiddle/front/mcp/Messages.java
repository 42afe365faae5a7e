package twiddle.front.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import twiddle.base.Notices;

/**
 * A client's input, less the lines that are no message, which are answered here. The SDK's stdio transport would stop
 * reading for good at the first of those, and it tells nobody when the input ends.
 */
final class Messages extends InputStream {
    private final InputStream in;
    private final OutputStream out;
    private final Semaphore ended = new Semaphore(0);
    private ByteArrayInputStream message = new ByteArrayInputStream(new byte[0]);

    Messages(InputStream in, OutputStream out) {
        this.in = new BufferedInputStream(in);
        this.out = out;
    }

    void awaitEnd() {
        ended.acquireUninterruptibly();
    }

    @Override
    public int read() {
        return hasMore() ? message.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        return hasMore() ? message.read(into, offset, length) : -1;
    }

    private boolean hasMore() {
        try {
            boolean open = true;
            while (open && message.available() == 0) open = readLine();
            if (open) return true;
        } catch (IOException e) {
            Notices.say("The MCP client has gone: " + e.getMessage());
        }
        ended.release();
        return false;
    }

    private boolean readLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) return false;
            if (line.size() <= Toolbox.MAX_REQUEST_BYTES && next != '\r') line.write(next);
        }
        String text = line.toString(UTF_8);
        if (line.size() > Toolbox.MAX_REQUEST_BYTES) {
            refuse(
                    McpSchema.ErrorCodes.INVALID_REQUEST,
                    "A request has a limit of " + Toolbox.MAX_REQUEST_BYTES + " bytes.");
        } else if (isMessage(text)) {
            message = new ByteArrayInputStream((text + "\n").getBytes(UTF_8));
        } else if (!text.isBlank()) {
            refuse(McpSchema.ErrorCodes.PARSE_ERROR, "That line is no JSON-RPC message.");
        }
        return true;
    }

    private static boolean isMessage(String text) {
        try {
            return McpSchema.deserializeJsonRpcMessage(McpJsonDefaults.getMapper(), text) != null;
        } catch (IOException | RuntimeException _) {
            return false;
        }
    }

    private void refuse(int code, String reason) throws IOException {
        String error =
                "{\"jsonrpc\":\"2.0\",\"id\":null,\"error\":{\"code\":" + code + ",\"message\":\"" + reason + "\"}}\n";
        synchronized (out) { // the lock under which the SDK writes
            out.write(error.getBytes(UTF_8));
            out.flush();
        }
    }
}
