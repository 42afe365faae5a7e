package twiddle.vst3.module;

import static twiddle.vst3.abi.Base.Results.kResultOk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.CheckedCounts;
import twiddle.mainthread.Callee;
import twiddle.processor.PluginInfo;
import twiddle.vst3.abi.Components.IAudioProcessor;
import twiddle.vst3.abi.Components.IComponent;
import twiddle.vst3.abi.Components.IProcessContextRequirements;
import twiddle.vst3.abi.Controllers.IEditController;
import twiddle.vst3.abi.Hosts.IConnectionPoint;
import twiddle.vst3.abi.Method;
import twiddle.vst3.audio.MpeZone;
import twiddle.vst3.com.ComPointer;
import twiddle.vst3.com.ComTeardown;
import twiddle.vst3.com.InterfaceIds;
import twiddle.vst3.com.StateStream;

/** A plugin's native objects, from their making to their release. Main thread. */
public final class PluginInstance {
    /** How DPF begins every class ID. */
    private static final String DPF_PREFIX = "20465044";

    private static final Pattern CLASS_ID = Pattern.compile("\\p{XDigit}{32}");

    public final String name;

    /**
     * Whether the channels of other buses must be handed over as part of the first. DPF, as the zam-plugins have it, reads no other bus, so that
     * a sidechain would stay silent. Later versions string all buses together, and so cannot tell the difference.
     */
    public final boolean foldsBuses;

    public final Path library;
    public final PluginModule module;
    public final ComPointer<IComponent> component;
    public final ComPointer<IAudioProcessor> processor;

    /** Missing from a plugin that has no parameters and no editor. */
    public final @Nullable ComPointer<IEditController> controller;

    private final ComTeardown teardown = new ComTeardown();
    private final Map<Class<?>, Optional<Long>> extensions = new HashMap<>();
    private final List<ConnectionProxy> connections = new ArrayList<>();

    public PluginInstance(PluginInfo info, Path library, Callee callee, MpeZone zone, ComponentHandler handler) {
        name = info.name();
        this.library = library;
        foldsBuses = info.classId().startsWith(DPF_PREFIX);
        try {
            module = PluginModule.acquire(Path.of(info.path()), library);
            teardown.add(module::release);
            RunLoop runLoop = new RunLoop(callee);
            HostContext context = teardown.own(new HostContext(runLoop, module.instanceLoops, zone));
            component = require(
                    module.create(classId(info), IComponent.class),
                    "its bundle " + info.path() + " did not make class " + info.classId());
            start(component, IComponent.initialize, IComponent.terminate, context, runLoop);
            processor = require(teardown.query(component, IAudioProcessor.class), "it processes no audio");
            ComPointer<IEditController> combined = teardown.query(component, IEditController.class);
            controller = combined != null ? combined : separateController(context, runLoop);
            if (controller != null) introduce(controller, handler, combined == null);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    /** An optional interface of the controller, held until the plugin closes. */
    public <M extends Method> @Nullable ComPointer<M> extension(Class<M> type) {
        Optional<Long> known = extensions.get(type);
        if (known == null) {
            known = Optional.ofNullable(teardown.query(controller, type)).map(ComPointer::address);
            extensions.put(type, known);
        }
        return ComPointer.orNull(known.orElse(0L));
    }

    /** An interface that the controller was seen to have. */
    public <M extends Method> ComPointer<M> require(Class<M> type) {
        ComPointer<M> found = extension(type);
        if (found == null) throw new TwiddleException(name + " no longer supports " + type.getSimpleName() + ".");
        return found;
    }

    /** Which optional parts of the process context the plugin asks for. */
    public int contextNeeds() {
        ComPointer<IProcessContextRequirements> needs = processor.query(IProcessContextRequirements.class);
        if (needs == null) return 0;
        int flags = needs.call(IProcessContextRequirements.getProcessContextRequirements);
        needs.release();
        return flags;
    }

    public int count(int claimed, String things) {
        return CheckedCounts.checked(claimed, things, name);
    }

    public void deliverMessages() {
        connections.forEach(ConnectionProxy::deliver);
    }

    public void close() {
        teardown.run();
    }

    private <M extends Method> void start(
            ComPointer<M> half, M initialize, M terminate, HostContext context, RunLoop runLoop) {
        teardown.add(half::release);
        module.instanceLoops.opened();
        teardown.add(() -> module.instanceLoops.closed(runLoop, context.isHeld()));
        int result = half.call(initialize, context.address());
        if (result != kResultOk) throw failure("it refused to initialize (result " + result + ")");
        teardown.add(() -> half.call(terminate));
    }

    private @Nullable ComPointer<IEditController> separateController(HostContext context, RunLoop runLoop) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long id = scratch.bytes(InterfaceIds.SIZE);
            if (!component.ok(IComponent.getControllerClassId, id)) return null;
            ComPointer<IEditController> made =
                    module.create(NativeMemory.getBytes(id, InterfaceIds.SIZE), IEditController.class);
            if (made != null) start(made, IEditController.initialize, IEditController.terminate, context, runLoop);
            return made;
        }
    }

    private void introduce(ComPointer<IEditController> editor, ComponentHandler handler, boolean separate) {
        editor.call(IEditController.setComponentHandler, handler.address());
        teardown.add(() -> editor.call(IEditController.setComponentHandler, 0));
        if (!separate) return;
        ComPointer<IConnectionPoint> first = teardown.query(component, IConnectionPoint.class);
        ComPointer<IConnectionPoint> second = teardown.query(editor, IConnectionPoint.class);
        if (first != null && second != null) {
            connect(first, second);
            connect(second, first);
        }
        byte[] state = StateStream.read(component, IComponent.getState, name);
        if (!StateStream.isBlank(state)) StateStream.write(editor, IEditController.setComponentState, state);
    }

    private void connect(ComPointer<IConnectionPoint> from, ComPointer<IConnectionPoint> to) {
        ConnectionProxy proxy = teardown.own(new ConnectionProxy(to));
        connections.add(proxy);
        teardown.add(proxy::close);
        if (from.ok(IConnectionPoint.connect, proxy.address())) {
            teardown.add(() -> from.call(IConnectionPoint.disconnect, proxy.address()));
        }
    }

    private byte[] classId(PluginInfo info) {
        if (!CLASS_ID.matcher(info.classId()).matches()) throw failure("\"" + info.classId() + "\" is no class ID");
        return HexFormat.of().parseHex(info.classId());
    }

    private <M extends Method> ComPointer<M> require(@Nullable ComPointer<M> object, String otherwise) {
        if (object == null) throw failure(otherwise);
        return object;
    }

    private TwiddleException failure(String reason) {
        return new TwiddleException("Cannot load " + name + ": " + reason + ".");
    }
}
