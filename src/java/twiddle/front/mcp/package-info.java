/**
 * The MCP server: tools over a session, and the two ways to reach them. Each call runs on a thread of its
 * own. A client is trusted to play, but not with code, nor with files outside one folder. Internal. */
@NullMarked
package twiddle.front.mcp;

import org.jspecify.annotations.NullMarked;
