// Plays, renders, sweeps and maps the bundled synth. docs/java.md says how to run it, as a program or in JShell.
import java.util.List;
import java.util.Map;
import twiddle.api.Twiddle;

class Tour {
    static void main() throws InterruptedException {
        try (Twiddle twiddle = new Twiddle()) {
            twiddle.load("synth", "Twiddle Synth");
            twiddle.set("synth", "cutoff", "2 kHz");
            twiddle.bpm(240);
            twiddle.play("line", "synth", "c3 [eb3 g3] ~ bb3");
            Thread.sleep(2000);

            var rendered = twiddle.render(Map.of("bars", 2, "out", "tour.wav"));
            System.out.println("wrote " + rendered.get("frames") + " frames to " + rendered.get("out"));

            var rows = twiddle.sweep(Map.of(
                    "chain", List.of(Map.of("key", "synth", "plugin", "Twiddle Synth", "notes", "c3")),
                    "seconds", 0.5,
                    "grid", Map.of("synth.cutoff", List.of(200, 5000)),
                    "features", List.of("centroid")));
            for (var row : rows) {
                System.out.printf("cutoff %s: centroid %.0f Hz%n", row.get("synth.cutoff"), row.get("centroid"));
            }

            var controls = (List<?>) twiddle.map("synth").get("controls");
            System.out.println("first control: " + controls.getFirst());
        }
    }
}
