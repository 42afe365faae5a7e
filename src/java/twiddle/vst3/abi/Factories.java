package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** How a module lists and makes its classes. */
public final class Factories {
    private Factories() {}

    @Iid("7A4D811C 52114A1F AED9D2EE 0B43BF9F")
    public enum IPluginFactory implements Method {
        getFactoryInfo,
        countClasses,
        getClassInfo,
        createInstance
    }

    @Iid("0007B650 F24B4C0B A464EDB9 F00B2ABB")
    public enum IPluginFactory2 implements Method {
        getFactoryInfo,
        countClasses,
        getClassInfo,
        createInstance,
        getClassInfo2
    }

    @Iid("4555A2AB C1234E57 9B122910 36878931")
    public enum IPluginFactory3 implements Method {
        getFactoryInfo,
        countClasses,
        getClassInfo,
        createInstance,
        getClassInfo2,
        getClassInfoUnicode,
        setHostContext
    }

    public static final class PFactoryInfo {
        static final Struct LAYOUT = new Struct();
        public static final long vendor = LAYOUT.chars(64);
        public static final long url = LAYOUT.chars(256);
        public static final long email = LAYOUT.chars(128);
        public static final long flags = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private PFactoryInfo() {}
    }

    public static final class PClassInfo {
        static final Struct LAYOUT = new Struct();
        public static final long cid = LAYOUT.chars(16);
        public static final long cardinality = LAYOUT.int32();
        public static final long category = LAYOUT.chars(32);
        public static final long name = LAYOUT.chars(64);
        public static final long SIZE = LAYOUT.size();

        private PClassInfo() {}
    }

    public static final class PClassInfo2 {
        static final Struct LAYOUT = new Struct();
        public static final long cid = LAYOUT.chars(16);
        public static final long cardinality = LAYOUT.int32();
        public static final long category = LAYOUT.chars(32);
        public static final long name = LAYOUT.chars(64);
        public static final long classFlags = LAYOUT.int32();
        public static final long subCategories = LAYOUT.chars(128);
        public static final long vendor = LAYOUT.chars(64);
        public static final long version = LAYOUT.chars(64);
        public static final long sdkVersion = LAYOUT.chars(64);
        public static final long SIZE = LAYOUT.size();

        private PClassInfo2() {}
    }

    public static final class PClassInfoW {
        static final Struct LAYOUT = new Struct();
        public static final long cid = LAYOUT.chars(16);
        public static final long cardinality = LAYOUT.int32();
        public static final long category = LAYOUT.chars(32);
        public static final long name = LAYOUT.utf16(64);
        public static final long classFlags = LAYOUT.int32();
        public static final long subCategories = LAYOUT.chars(128);
        public static final long vendor = LAYOUT.utf16(64);
        public static final long version = LAYOUT.utf16(64);
        public static final long sdkVersion = LAYOUT.utf16(64);
        public static final long SIZE = LAYOUT.size();

        private PClassInfoW() {}
    }
}
