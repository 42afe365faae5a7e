package twiddle.vst3;

import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultFalse;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import twiddle.vst3.abi.Articulations.IKeyswitchController;
import twiddle.vst3.abi.Articulations.INoteExpressionController;
import twiddle.vst3.abi.Articulations.INoteExpressionPhysicalUIMapping;
import twiddle.vst3.abi.Components.IAudioProcessor;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Components.IProcessContextRequirements;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Controllers.IEditControllerHostEditing;
import twiddle.vst3.abi.Controllers.IUnitInfo;
import twiddle.vst3.abi.Hosts.IAttributeList;
import twiddle.vst3.abi.Hosts.IConnectionPoint;
import twiddle.vst3.abi.Hosts.IHostApplication;
import twiddle.vst3.abi.Hosts.IMessage;
import twiddle.vst3.abi.Hosts.IPlugInterfaceSupport;
import twiddle.vst3.abi.Hosts.IVst3WrapperMPESupport;
import twiddle.vst3.abi.Method;
import twiddle.vst3.abi.Midi.IMidiLearn;
import twiddle.vst3.abi.Midi.IMidiLearn2;
import twiddle.vst3.abi.Midi.IMidiMapping;
import twiddle.vst3.abi.Midi.IMidiMapping2;
import twiddle.vst3.abi.Views.IParameterFinder;
import twiddle.vst3.abi.Views.IPlugView;
import twiddle.vst3.abi.Views.IPlugViewContentScaleSupport;
import twiddle.vst3.abi.Views.IRunLoop;

/** What a factory or a plugin is initialized with. */
final class HostContext extends HostObject {
    /** The interfaces of plugins that this host makes use of. */
    private static final List<Class<? extends Method>> USED = List.of(
            IComponent.class,
            IAudioProcessor.class,
            IProcessContextRequirements.class,
            IEditController.class,
            IEditControllerHostEditing.class,
            IConnectionPoint.class,
            IUnitInfo.class,
            IMidiMapping.class,
            IMidiMapping2.class,
            IMidiLearn.class,
            IMidiLearn2.class,
            INoteExpressionController.class,
            INoteExpressionPhysicalUIMapping.class,
            IKeyswitchController.class,
            IPlugView.class,
            IPlugViewContentScaleSupport.class,
            IParameterFinder.class);

    private final RunLoop runLoop;
    private final RunLoopGroup group;
    private final MpeZone zone;

    HostContext(RunLoop runLoop, RunLoopGroup group, MpeZone zone) {
        super(List.of(
                IHostApplication.class, IPlugInterfaceSupport.class, IRunLoop.class, IVst3WrapperMPESupport.class));
        this.runLoop = runLoop;
        this.group = group;
        this.zone = zone;
    }

    @Override
    void dispose() {
        group.released(runLoop);
    }

    @Override
    long invoke(Method method, long a, long b, long c, double real) {
        if (method instanceof IRunLoop call) return runLoop.invoke(call, a, b);
        if (method instanceof IVst3WrapperMPESupport call) return zone.invoke(call, a, b, c);
        if (method == IHostApplication.createInstance) return create(a, b, c);
        if (method == IHostApplication.getName) return name(a);
        return result(USED.stream().anyMatch(type -> Iids.matches(a, type)));
    }

    private static int name(long out) {
        if (out == 0) return kInvalidArgument;
        Mem.putUtf16(out, Mem.STRING128, "twiddle");
        return kResultOk;
    }

    private static int create(long classId, long iid, long out) {
        if (out == 0) return kInvalidArgument;
        Mem.putLong(out, 0);
        HostObject made;
        if (Iids.matches(classId, IMessage.class)) made = new Message();
        else if (Iids.matches(classId, IAttributeList.class)) made = new Attributes();
        else return kResultFalse;
        int result = made.queryInterface(iid, out);
        made.release();
        return result;
    }
}
