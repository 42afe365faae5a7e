package twiddle.sweep.worker;

import java.util.List;
import java.util.Map;

/**
 * A point whose values have been converted for its plugins.
 *
 * @param shown each axis's value, as the point's row shows it
 * @param params for each plugin of the chain, its normalized values by parameter ID
 */
public record ResolvedPoint(List<Object> shown, List<Map<Object, Object>> params) {}
