package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** Editors, and the run loop that they and their plugins live on. */
public final class ViewInterfaces {
    private ViewInterfaces() {}

    @Iid("5BC32507 D06049EA A6151B52 2B755B29")
    public enum IPlugView implements Method {
        isPlatformTypeSupported,
        attached,
        removed,
        onWheel,
        onKeyDown,
        onKeyUp,
        getSize,
        onSize,
        onFocus,
        setFrame,
        canResize,
        checkSizeConstraint
    }

    @Iid("367FAF01 AFA94693 8D4DA2A0 ED0882A3")
    public enum IPlugFrame implements Method {
        resizeView
    }

    @Iid("65ED9690 8AC44525 8AADEF7A 72EA703F")
    public enum IPlugViewContentScaleSupport implements Method {
        setContentScaleFactor
    }

    @Iid("0F618302 215D4587 A512073C 77B9D383")
    public enum IParameterFinder implements Method {
        findParameter
    }

    @Iid("18C35366 97764F1A 9C5B8385 7A871389")
    public enum IRunLoop implements Method {
        registerEventHandler,
        unregisterEventHandler,
        registerTimer,
        unregisterTimer
    }

    @Iid("561E65C9 13A0496F 813A2C35 654D7983")
    public enum IEventHandler implements Method {
        onFDIsSet
    }

    @Iid("10BDD94F 41424774 821FAD8F ECA72CA9")
    public enum ITimerHandler implements Method {
        onTimer
    }

    public static final class ViewRect {
        static final Struct LAYOUT = new Struct();
        public static final long left = LAYOUT.int32();
        public static final long top = LAYOUT.int32();
        public static final long right = LAYOUT.int32();
        public static final long bottom = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private ViewRect() {}
    }
}
