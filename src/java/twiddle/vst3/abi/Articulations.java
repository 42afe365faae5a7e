package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** Note expression and keyswitches. */
public final class Articulations {
    private Articulations() {}

    @Iid("B7F8F859 41234872 91169581 4F3721A3")
    public enum INoteExpressionController implements Method {
        getNoteExpressionCount,
        getNoteExpressionInfo,
        getNoteExpressionStringByValue,
        getNoteExpressionValueByString
    }

    @Iid("B03078FF 94D24AC8 90CCD303 D4133324")
    public enum INoteExpressionPhysicalUIMapping implements Method {
        getPhysicalUIMapping
    }

    @Iid("1F2F76D3 BFFB4B96 B99527A5 5EBCCEF4")
    public enum IKeyswitchController implements Method {
        getKeyswitchCount,
        getKeyswitchInfo
    }

    public static final class NoteExpressionTypeInfo {
        static final Struct LAYOUT = new Struct();
        public static final long typeId = LAYOUT.int32();
        public static final long title = LAYOUT.utf16(128);
        public static final long shortTitle = LAYOUT.utf16(128);
        public static final long units = LAYOUT.utf16(128);
        public static final long unitId = LAYOUT.int32();
        public static final long valueDesc = LAYOUT.nested(32, 8);
        public static final long associatedParameterId = LAYOUT.int32();
        public static final long flags = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private NoteExpressionTypeInfo() {}
    }

    public static final class NoteExpressionValueDescription {
        static final Struct LAYOUT = new Struct();
        public static final long defaultValue = LAYOUT.float64();
        public static final long minimum = LAYOUT.float64();
        public static final long maximum = LAYOUT.float64();
        public static final long stepCount = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private NoteExpressionValueDescription() {}
    }

    public static final class KeyswitchInfo {
        static final Struct LAYOUT = new Struct();
        public static final long typeId = LAYOUT.int32();
        public static final long title = LAYOUT.utf16(128);
        public static final long shortTitle = LAYOUT.utf16(128);
        public static final long keyswitchMin = LAYOUT.int32();
        public static final long keyswitchMax = LAYOUT.int32();
        public static final long keyRemapped = LAYOUT.int32();
        public static final long unitId = LAYOUT.int32();
        public static final long flags = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private KeyswitchInfo() {}
    }

    public static final class PhysicalUIMap {
        static final Struct LAYOUT = new Struct();
        public static final long physicalUITypeID = LAYOUT.int32();
        public static final long noteExpressionTypeID = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private PhysicalUIMap() {}
    }

    public static final class PhysicalUIMapList {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.int32();
        public static final long map = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PhysicalUIMapList() {}
    }

    public static final class NoteExpressionTypeIDs {
        public static final int kTuningTypeID = 2;
        public static final int kInvalidTypeID = 0xFFFFFFFF;

        private NoteExpressionTypeIDs() {}
    }

    public static final class PhysicalUITypeIDs {
        public static final int kPUIXMovement = 0;
        public static final int kPUIYMovement = 1;
        public static final int kPUIPressure = 2;
        public static final int kPUITypeCount = 3;

        private PhysicalUITypeIDs() {}
    }
}
