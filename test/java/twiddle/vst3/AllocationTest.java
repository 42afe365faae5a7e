package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.base.ChildJvm;
import twiddle.catalog.Formats;
import twiddle.clap.ClapFormat;
import twiddle.isolation.IsolatedPlugin;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.PluginInfo;
import twiddle.testing.External;
import twiddle.testing.Fixtures;

/** Runs in a new JVM, where no other test has loaded or linked what a block needs. */
class AllocationTest {
    /** The options make the JIT compiler reach its last tier within the run, at the same block each time. */
    @ParameterizedTest
    @CsvSource({"vst3,false,6", "vst3,true,6", "clap,false,2"})
    void notEvenTheFirstBlockAllocates(String format, boolean isolated, int events) {
        List<String> options = List.of("-XX:TieredStopAtLevel=4", "-Xbatch", "-XX:CompileThresholdScaling=0.2");
        List<String> command = ChildJvm.command(AllocationTest.class, options, List.of("" + isolated, format))
                .command();
        assertThat(External.run(command.toArray()).strip()).isEqualTo(events + " events in 0 bytes");
    }

    public static void main(String[] arguments) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        boolean clap = arguments[1].equals("clap");
        PluginInfo info =
                clap ? new ClapFormat().list(Fixtures.clap("voices")).get(1) : Fixtures.info("transpose", "Transpose");
        Rig rig = new Rig(
                        Boolean.parseBoolean(arguments[0])
                                ? IsolatedPlugin.load(info)
                                : Formats.loader(info).get())
                .activate(Rig.LIVE);
        byte[] bytes = new byte[8];
        Changes changes = Changes.of(Map.of(rig.id(clap ? "Level" : "Delay"), 0.5));
        long allocated = 0;
        for (int i = 0; i < 1000; i++) {
            if (i % 50 == 0) rig.plugin.set(changes);
            rig.event(Event.NOTE_ON, 0, 60, 1);
            rig.event(Event.EXPRESSION, 0, 0, 1);
            rig.event(Event.POLY_PRESSURE, 0, 60, 1);
            rig.event(Event.NOTE_OFF, 0, 60, 1);
            rig.event(Event.CONTROL, 0, 1, 1 - i % 2).live = true;
            rig.event(Event.SYSEX, 0, bytes.length, 0).bytes = bytes;
            long before = threads.getCurrentThreadAllocatedBytes();
            rig.run();
            allocated += threads.getCurrentThreadAllocatedBytes() - before;
        }
        System.out.println(rig.emitted().size() + " events in " + allocated + " bytes");
    }
}
