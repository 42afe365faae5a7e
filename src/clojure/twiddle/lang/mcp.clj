(ns twiddle.lang.mcp
  "MCP: let an agent work on the running set."
  (:require [twiddle.lang.bridge :refer [in out session]])
  (:import (twiddle.front.mcp Mcp)))

(set! *warn-on-reflection* true)

(defn mcp-start
  "Serves the running set to MCP clients on 127.0.0.1, and says where, and which file holds the token they must send.
  Options: :port, 8771 unless given, or 0 for any free one; :folder, the only one whose files they may use; :token,
  your own, or false for none. See docs/mcp.md.

  Example:
  (mcp-start {:port 0})"
  ([] (mcp-start nil))
  ([options] (out (Mcp/start (session) (in options)))))

(defn mcp-stop
  "Stops serving MCP. What its clients loaded and played goes on.

  Example:
  (mcp-stop)"
  []
  (Mcp/stop))
