package twiddle.processor;

/** A feature of plugins that read preset files in a format of their own. */
public interface OwnPresetFiles {
    /** By absolute path. Throws if the plugin refuses it. */
    void load(String file);
}
