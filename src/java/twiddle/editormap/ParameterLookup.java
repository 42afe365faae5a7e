package twiddle.editormap;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import twiddle.base.Names;
import twiddle.editormap.MappedControl.Via;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;

/** Steps 2 and 3: which real parameter an ID from the editor stands for, found without touching the mouse. */
final class ParameterLookup {
    private final PluginCopy pluginCopy;
    private final Map<Integer, Optional<Match>> known = new HashMap<>();

    record Match(ParamInfo parameter, Via via) {}

    ParameterLookup(PluginCopy pluginCopy) {
        this.pluginCopy = pluginCopy;
    }

    /**
     * Whether it is a parameter that a host would offer for automation, rather than one that exists only for the
     * editor's use.
     */
    static boolean isReal(ParamInfo p) {
        return p.is(Flag.AUTOMATABLE) && isSettable(p);
    }

    static boolean isSettable(ParamInfo p) {
        return !p.is(Flag.HIDDEN) && !p.is(Flag.READ_ONLY);
    }

    Optional<Match> find(int id) {
        return known.computeIfAbsent(id, _ -> search(id));
    }

    /** The parameter behind an ID that the editor has reported an edit of. */
    Optional<ParamInfo> edited(int id) {
        Optional<ParamInfo> listed = pluginCopy.parameters().byId(id).filter(p -> !p.is(Flag.READ_ONLY));
        return listed.filter(ParameterLookup::isReal)
                .or(() -> find(id).map(Match::parameter))
                .or(() -> listed);
    }

    private Optional<Match> search(int id) {
        Optional<ParamInfo> listed = pluginCopy.parameters().byId(id);
        if (listed.filter(p -> p.is(Flag.READ_ONLY)).isPresent()) return Optional.empty();
        Optional<ParamInfo> namesake = listed.flatMap(this::namesake);
        return listed.filter(p -> isReal(p) || (isSettable(p) && namesake.isEmpty()))
                .filter(_ -> Wiggle.stores(pluginCopy.view(), id))
                .map(p -> new Match(p, Via.DIRECT))
                .or(() -> namesake.map(p -> new Match(p, Via.NAME)))
                .or(() ->
                        Optional.ofNullable(Wiggle.run(pluginCopy, id).match()).map(p -> new Match(p, Via.WIGGLE)));
    }

    /** The other real parameter with this title, if there is just one. */
    private Optional<ParamInfo> namesake(ParamInfo standIn) {
        String name = Names.key(standIn.title());
        List<ParamInfo> alike = pluginCopy.parameters().visible().stream()
                .filter(p -> p.id() != standIn.id()
                        && isReal(p)
                        && Names.key(p.title()).equals(name))
                .toList();
        return alike.size() == 1 && !name.isEmpty() ? Optional.of(alike.getFirst()) : Optional.empty();
    }

    /**
     * One click on a row of radio buttons edits all of them. The clicked one is the one that is held, or that turns
     * on.
     */
    List<ParamInfo> ranked(List<PluginCopy.Edit> edits) {
        Map<Integer, Integer> scores = new LinkedHashMap<>();
        for (PluginCopy.Edit edit : edits) {
            double change = edit.value().isEmpty() ? 0 : edit.value().getAsDouble() - pluginCopy.resting(edit.id());
            boolean isSwitch = pluginCopy
                    .parameters()
                    .byId(edit.id())
                    .filter(p -> p.steps() == 1)
                    .isPresent();
            int score = edit.value().isEmpty()
                    ? 2
                    : Math.abs(change) < Wiggle.MOVED ? 0 : isSwitch && change > 0 ? 4 | 1 : 4;
            scores.merge(edit.id(), score, (a, b) -> a | b);
        }
        return scores.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .flatMap(entry -> edited(entry.getKey()).stream())
                .distinct()
                .toList();
    }
}
