package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** The half of a plugin that knows its parameters, units and programs. */
public final class Controllers {
    private Controllers() {}

    @Iid("DCD7BBE3 7742448D A874AACC 979C759E")
    public enum IEditController implements Method {
        initialize,
        terminate,
        setComponentState,
        setState,
        getState,
        getParameterCount,
        getParameterInfo,
        getParamStringByValue,
        getParamValueByString,
        normalizedParamToPlain,
        plainParamToNormalized,
        getParamNormalized,
        setParamNormalized,
        setComponentHandler,
        createView
    }

    @Iid("C1271208 70594098 B9DD34B3 6BB0195E")
    public enum IEditControllerHostEditing implements Method {
        beginEditFromHost,
        endEditFromHost
    }

    @Iid("3D4BD6B5 913A4FD2 A886E768 A5EB92C1")
    public enum IUnitInfo implements Method {
        getUnitCount,
        getUnitInfo,
        getProgramListCount,
        getProgramListInfo,
        getProgramName,
        getProgramInfo,
        hasProgramPitchNames,
        getProgramPitchName,
        getSelectedUnit,
        selectUnit,
        getUnitByBus,
        setUnitProgramData
    }

    public static final class ParameterInfo {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long title = LAYOUT.utf16(128);
        public static final long shortTitle = LAYOUT.utf16(128);
        public static final long units = LAYOUT.utf16(128);
        public static final long stepCount = LAYOUT.int32();
        public static final long defaultNormalizedValue = LAYOUT.float64();
        public static final long unitId = LAYOUT.int32();
        public static final long flags = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        public static final int kCanAutomate = 1;
        public static final int kIsReadOnly = 1 << 1;
        public static final int kIsList = 1 << 3;
        public static final int kIsHidden = 1 << 4;
        public static final int kIsProgramChange = 1 << 15;
        public static final int kIsBypass = 1 << 16;

        private ParameterInfo() {}
    }

    public static final class UnitInfo {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long parentUnitId = LAYOUT.int32();
        public static final long name = LAYOUT.utf16(128);
        public static final long programListId = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private UnitInfo() {}
    }

    public static final class ProgramListInfo {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long name = LAYOUT.utf16(128);
        public static final long programCount = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private ProgramListInfo() {}
    }
}
