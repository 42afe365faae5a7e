package twiddle.wrapper;

import java.util.List;

/**
 * What every window says about the process.
 *
 * @param mcp how an agent connects, in a line or two
 * @param problems such as a port that is in use
 */
public record ConnectionAdvice(List<String> mcp, List<String> problems) {}
