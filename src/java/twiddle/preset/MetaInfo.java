package twiddle.preset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The XML in a preset's Info chunk. Only the plugin's name is wanted, for a message, so no parser is run on it. */
final class MetaInfo {
    private static final Pattern PLUGIN_NAME =
            Pattern.compile("id=[\"']PlugInName[\"'][^>]{0,100}?value=([\"'])(\\P{Cntrl}{0,200}?)\\1");

    /** Pairs of character and entity. The ampersand must be first to be escaped and last to be restored. */
    private static final String[] ESCAPES = {"&", "&amp;", "<", "&lt;", ">", "&gt;", "\"", "&quot;"};

    private MetaInfo() {}

    static byte[] write(String pluginName) {
        String name = pluginName.replaceAll("\\p{Cntrl}", " ");
        for (int i = 0; i < ESCAPES.length; i += 2) name = name.replace(ESCAPES[i], ESCAPES[i + 1]);
        return """
            <?xml version="1.0" encoding="utf-8"?>
            <MetaInfo>
              <Attribute id="MediaType" value="VstPreset" type="string" flags="writeProtected"/>
              <Attribute id="PlugInName" value="%s" type="string" flags="writeProtected"/>
            </MetaInfo>
            """.formatted(name).getBytes(UTF_8);
    }

    static String pluginName(byte[] xml) {
        Matcher match = PLUGIN_NAME.matcher(new String(xml, UTF_8));
        String name = match.find() ? match.group(2) : "";
        for (int i = ESCAPES.length - 2; i >= 0; i -= 2) name = name.replace(ESCAPES[i + 1], ESCAPES[i]);
        return name;
    }
}
