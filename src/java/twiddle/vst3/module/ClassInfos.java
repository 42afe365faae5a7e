package twiddle.vst3.module;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.CheckedCounts;
import twiddle.processor.PluginInfo;
import twiddle.vst3.Vst3Format;
import twiddle.vst3.abi.Factories.IPluginFactory;
import twiddle.vst3.abi.Factories.IPluginFactory2;
import twiddle.vst3.abi.Factories.IPluginFactory3;
import twiddle.vst3.abi.Factories.PClassInfo;
import twiddle.vst3.abi.Factories.PClassInfo2;
import twiddle.vst3.abi.Factories.PClassInfoW;
import twiddle.vst3.abi.Factories.PFactoryInfo;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.ComTeardown;
import twiddle.vst3.com.InterfaceIds;

/** Reads what a factory says of its plugins, through the newest interface that it answers on. */
public final class ClassInfos {
    private static final String AUDIO_CLASS = "Audio Module Class";
    private static final int CATEGORY = 32;
    private static final int NAME = 64;
    private static final int SUBCATEGORIES = 128;

    private record Details(String name, String vendor, String version, String category) {}

    private ClassInfos() {}

    public static List<PluginInfo> read(ComPointer<IPluginFactory> factory, Path bundle) {
        List<PluginInfo> plugins = new ArrayList<>();
        ComTeardown teardown = new ComTeardown();
        try (ScratchMemory scratch = new ScratchMemory()) {
            long about = scratch.bytes(PFactoryInfo.SIZE);
            factory.call(IPluginFactory.getFactoryInfo, about);
            String maker = NativeMemory.getUtf8(about + PFactoryInfo.vendor, NAME);
            ComPointer<IPluginFactory2> second = teardown.query(factory, IPluginFactory2.class);
            ComPointer<IPluginFactory3> third = teardown.query(factory, IPluginFactory3.class);
            int count = CheckedCounts.checked(factory.call(IPluginFactory.countClasses), "classes", bundle.toString());
            for (int i = 0; i < count; i++) {
                long info = scratch.bytes(PClassInfo.SIZE);
                if (!factory.ok(IPluginFactory.getClassInfo, i, info)) continue;
                if (!NativeMemory.getUtf8(info + PClassInfo.category, CATEGORY).equals(AUDIO_CLASS)) continue;
                Details details = third == null ? null : wide(third, i, scratch.bytes(PClassInfoW.SIZE));
                if (details == null && second != null) details = narrow(second, i, scratch.bytes(PClassInfo2.SIZE));
                if (details == null)
                    details = new Details(NativeMemory.getUtf8(info + PClassInfo.name, NAME), "", "", "");
                plugins.add(describe(
                        details, maker, bundle, NativeMemory.getBytes(info + PClassInfo.cid, InterfaceIds.SIZE)));
            }
        } finally {
            teardown.run();
        }
        return List.copyOf(plugins);
    }

    private static PluginInfo describe(Details details, String maker, Path bundle, byte[] classId) {
        return new PluginInfo(
                Vst3Format.NAME,
                details.name.strip(),
                details.vendor.isBlank() ? maker : details.vendor,
                details.version,
                details.category,
                bundle.toString(),
                HexFormat.of().withUpperCase().formatHex(classId),
                List.of(details.category.split("\\|", -1)).contains("Instrument"));
    }

    private static @Nullable Details wide(ComPointer<IPluginFactory3> factory, int index, long info) {
        if (!factory.ok(IPluginFactory3.getClassInfoUnicode, index, info)) return null;
        return new Details(
                NativeMemory.getUtf16(info + PClassInfoW.name, NAME),
                NativeMemory.getUtf16(info + PClassInfoW.vendor, NAME),
                NativeMemory.getUtf16(info + PClassInfoW.version, NAME),
                NativeMemory.getUtf8(info + PClassInfoW.subCategories, SUBCATEGORIES));
    }

    private static @Nullable Details narrow(ComPointer<IPluginFactory2> factory, int index, long info) {
        if (!factory.ok(IPluginFactory2.getClassInfo2, index, info)) return null;
        return new Details(
                NativeMemory.getUtf8(info + PClassInfo2.name, NAME),
                NativeMemory.getUtf8(info + PClassInfo2.vendor, NAME),
                NativeMemory.getUtf8(info + PClassInfo2.version, NAME),
                NativeMemory.getUtf8(info + PClassInfo2.subCategories, SUBCATEGORIES));
    }
}
