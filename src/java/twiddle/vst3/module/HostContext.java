package twiddle.vst3.module;

import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultFalse;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.util.List;
import twiddle.ffm.NativeMemory;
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
import twiddle.vst3.abi.MidiInterfaces.IMidiLearn;
import twiddle.vst3.abi.MidiInterfaces.IMidiLearn2;
import twiddle.vst3.abi.MidiInterfaces.IMidiMapping;
import twiddle.vst3.abi.MidiInterfaces.IMidiMapping2;
import twiddle.vst3.abi.ViewInterfaces.IParameterFinder;
import twiddle.vst3.abi.ViewInterfaces.IPlugView;
import twiddle.vst3.abi.ViewInterfaces.IPlugViewContentScaleSupport;
import twiddle.vst3.abi.ViewInterfaces.IRunLoop;
import twiddle.vst3.audio.MpeZone;
import twiddle.vst3.com.HostMessage;
import twiddle.vst3.com.HostObject;
import twiddle.vst3.com.InterfaceIds;
import twiddle.vst3.com.MessageAttributes;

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
    public void dispose() {
        group.released(runLoop);
    }

    @Override
    public long invoke(Method method, long a, long b, long c, double real) {
        if (method instanceof IRunLoop call) return runLoop.invoke(call, a, b);
        if (method instanceof IVst3WrapperMPESupport call) return zone.invoke(call, a, b, c);
        if (method == IHostApplication.createInstance) return create(a, b, c);
        if (method == IHostApplication.getName) return name(a);
        return result(USED.stream().anyMatch(type -> InterfaceIds.matches(a, type)));
    }

    private static int name(long out) {
        if (out == 0) return kInvalidArgument;
        NativeMemory.putUtf16(out, NativeMemory.STRING128, "twiddle");
        return kResultOk;
    }

    private static int create(long classId, long iid, long out) {
        if (out == 0) return kInvalidArgument;
        NativeMemory.putLong(out, 0);
        HostObject made;
        if (InterfaceIds.matches(classId, IMessage.class)) made = new HostMessage();
        else if (InterfaceIds.matches(classId, IAttributeList.class)) made = new MessageAttributes();
        else return kResultFalse;
        int result = made.queryInterface(iid, out);
        made.release();
        return result;
    }
}
