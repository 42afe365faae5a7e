package twiddle.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import twiddle.base.Folders;
import twiddle.base.TwiddleException;
import twiddle.child.ParentConnection;
import twiddle.processor.Layout;
import twiddle.processor.PluginInfo;

/** The child process of a {@link PluginCheck}. It sends a finding for each trial but the last, which is its own exit. */
final class CheckWorker {
    record Request(PluginInfo plugin, List<Trial> trials, Path folder) {}

    private CheckWorker() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var parent = new ParentConnection<>(Request.class, Finding.class);
        Request request = parent.receive();
        parent.pulse();
        parent.onParentsEnd(() -> Folders.discard(request.folder));
        TestPiece piece = new TestPiece(request.plugin, request.folder, parent::pulse);
        for (Trial trial : request.trials) {
            Finding finding;
            try {
                finding = run(trial, piece);
            } catch (RuntimeException e) {
                finding = Finding.failure(TwiddleException.describe(e));
            }
            if (trial != Trial.EXIT || finding.isFailure()) parent.send(finding);
        }
        System.exit(0);
    }

    private static Finding run(Trial trial, TestPiece piece) {
        return switch (trial) {
            case LOAD, EXIT -> load(piece);
            case SOUND -> SoundTrials.sound(piece);
            case REPEATS -> SoundTrials.repeats(piece);
            case PARAMETERS -> ParameterTrial.run(piece);
            case PROGRAMS -> StateTrials.programs(piece);
            case STATE -> StateTrials.state(piece);
            case LIVE -> SoundTrials.live(piece);
            case EDITORS -> EditorTrial.run(piece);
        };
    }

    private static Finding load(TestPiece piece) {
        try (LivePlugin live = new LivePlugin(piece)) {
            PluginInfo info = piece.plugin();
            Layout layout = live.slot().plugin().layout();
            return Finding.ok("%s, with %d parameters, %d in and %d out"
                    .formatted(
                            (info.name() + " " + info.version()).strip(),
                            live.slot().parameters().visible().size(),
                            layout.mainInputs(),
                            layout.mainOutputs()));
        }
    }
}
