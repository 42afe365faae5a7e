package twiddle.set;

/** In which process a plugin runs. */
public enum Hosting {
    IN_PROCESS,
    /** Because the user asked for it for this plugin, which a saved set keeps. */
    ISOLATED,
    /** Because of --isolate or an earlier crash, which hold for this machine and not for the set. */
    ISOLATED_BY_DEFAULT;

    public boolean isIsolated() {
        return this != IN_PROCESS;
    }
}
