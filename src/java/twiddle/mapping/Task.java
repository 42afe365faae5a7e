package twiddle.mapping;

/** What a worker can be asked for. Each begins by opening the editor and taking its picture. */
enum Task {
    SCREENSHOT,
    /** Takes the pitch of the grid. */
    GRID_SCAN,
    /** Takes an ID. */
    WIGGLE,
    /** Takes x and y. */
    PROBE,
    /** Takes 1 to ignore the cache, and the seconds that {@link AreaSweep} may spend. Gives whether the map is new. */
    MAP
}
