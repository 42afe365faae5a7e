package twiddle.front.mcp;

import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import twiddle.base.Limit;

/** Reads what a client sends, on any transport. The SDK alone would not answer a bad message as JSON-RPC says to. */
final class Messages {
    @Limit("Bytes in an MCP request")
    static final int MAX_BYTES = 1 << 20;

    static final String TOO_LONG = "A request has a limit of " + MAX_BYTES + " bytes.";

    private static final Map<String, Class<?>> PARAMS = Map.of(
            McpSchema.METHOD_INITIALIZE, McpSchema.InitializeRequest.class,
            McpSchema.METHOD_TOOLS_CALL, McpSchema.CallToolRequest.class);

    private Messages() {}

    /** Its message is the JSON-RPC error to send back. */
    static final class Refusal extends Exception {
        private Refusal(int code, String reason, @Nullable JsonNode id) {
            super(error(code, reason, id));
        }

        private static String error(int code, String reason, @Nullable JsonNode id) {
            ObjectNode answer = JsonMapper.shared().createObjectNode().put("jsonrpc", "2.0");
            answer.set("id", id).putObject("error").put("code", code).put("message", reason);
            return answer.toString();
        }
    }

    static JSONRPCMessage read(byte[] bytes) throws Refusal {
        if (bytes.length > MAX_BYTES) throw new Refusal(ErrorCodes.INVALID_REQUEST, TOO_LONG, null);
        JsonNode json = parse(bytes);
        JSONRPCMessage message = message(json);
        if (message instanceof JSONRPCRequest request && !hasItsParams(request)) {
            throw new Refusal(
                    ErrorCodes.INVALID_PARAMS,
                    "The params of " + request.method() + " are missing, or one is of the wrong type.",
                    json.get("id"));
        }
        return message;
    }

    /** The SDK would call these an internal error. */
    private static boolean hasItsParams(JSONRPCRequest request) {
        Class<?> type = PARAMS.get(request.method());
        try {
            return type == null || McpJsonDefaults.getMapper().convertValue(request.params(), type) != null;
        } catch (RuntimeException _) {
            return false;
        }
    }

    private static JSONRPCMessage message(JsonNode json) throws Refusal {
        try {
            if (isWellFormed(json)) {
                return McpJsonDefaults.getMapper().convertValue(json, kindOf(json));
            }
        } catch (RuntimeException _) {
            // Refused below, like what the SDK would have let through.
        }
        JsonNode id = json.path("id");
        throw new Refusal(
                ErrorCodes.INVALID_REQUEST,
                "A request is one object, with jsonrpc \"2.0\", a string for method, a string or an integer for id,"
                        + " and an object for params if it has any.",
                id.isString() || id.isNumber() ? id : null);
    }

    private static Class<? extends JSONRPCMessage> kindOf(JsonNode json) {
        if (!json.has("method")) return McpSchema.JSONRPCResponse.class;
        return json.has("id") ? JSONRPCRequest.class : McpSchema.JSONRPCNotification.class;
    }

    private static JsonNode parse(byte[] bytes) throws Refusal {
        try {
            return JsonMapper.shared().readValue(bytes, JsonNode.class);
        } catch (JacksonException e) {
            throw new Refusal(ErrorCodes.PARSE_ERROR, "That is not JSON: " + e.getOriginalMessage(), null);
        }
    }

    private static boolean isWellFormed(JsonNode json) {
        return "2.0".equals(json.path("jsonrpc").stringValue(""))
                && (json.has("method") ? json.get("method").isString() : json.has("result") || json.has("error"))
                && (!json.hasNonNull("params") || json.get("params").isObject());
    }
}
