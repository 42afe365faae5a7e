package twiddle.vst3.abi;

/** What a plugin may ask of its host. */
public final class Hosts {
    private Hosts() {}

    @Iid("58E595CC DB2D4969 8B6AAF8C 36A664E5")
    public enum IHostApplication implements Method {
        getName,
        createInstance
    }

    @Iid("4FB58B9E 9EAA4E0F AB361C1C CCB56FEA")
    public enum IPlugInterfaceSupport implements Method {
        isPlugInterfaceSupported
    }

    @Iid("44149067 42CF4BF9 8800B750 F7359FE3")
    public enum IVst3WrapperMPESupport implements Method {
        enableMPEInputProcessing,
        setMPEInputDeviceSettings
    }

    @Iid("936F033B C6C047DB BB0882F8 13C1E613")
    public enum IMessage implements Method {
        getMessageID,
        setMessageID,
        getAttributes
    }

    @Iid("1E5F0AEB CC7F4533 A2544011 38AD5EE4")
    public enum IAttributeList implements Method {
        setInt,
        getInt,
        setFloat,
        getFloat,
        setString,
        getString,
        setBinary,
        getBinary
    }

    @Iid("70A4156F 6E6E4026 989148BF AA60D8D1")
    public enum IConnectionPoint implements Method {
        connect,
        disconnect,
        notify
    }

    @Iid("93A0BEA3 0BD045DB 8E890B0C C1E46AC6")
    public enum IComponentHandler implements Method {
        beginEdit,
        performEdit,
        endEdit,
        restartComponent
    }

    @Iid("F040B4B3 A36045EC ABCDC045 B4D5A2CC")
    public enum IComponentHandler2 implements Method {
        setDirty,
        requestOpenEditor,
        startGroupEdit,
        finishGroupEdit
    }

    @Iid("4B5147F8 4654486B 8DAB30BA 163A3C56")
    public enum IUnitHandler implements Method {
        notifyUnitSelection,
        notifyProgramListChange
    }

    public static final class RestartFlags {
        public static final int kReloadComponent = 1;
        public static final int kIoChanged = 1 << 1;
        public static final int kParamValuesChanged = 1 << 2;
        public static final int kLatencyChanged = 1 << 3;
        public static final int kParamTitlesChanged = 1 << 4;
        public static final int kMidiCCAssignmentChanged = 1 << 5;
        public static final int kNoteExpressionChanged = 1 << 6;
        public static final int kIoTitlesChanged = 1 << 7;
        public static final int kPrefetchableSupportChanged = 1 << 8;
        public static final int kRoutingInfoChanged = 1 << 9;

        private RestartFlags() {}
    }
}
