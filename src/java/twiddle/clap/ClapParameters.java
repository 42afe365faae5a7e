package twiddle.clap;

import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_PARAM_IS_ENUM;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_EXT_PARAMS;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_AUTOMATABLE;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_AUTOMATABLE_PER_NOTE_ID;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_BYPASS;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_HIDDEN;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_MODULATABLE_PER_NOTE_ID;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_IS_READONLY;
import static twiddle.ffm.NativeMemory.getDouble;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getLong;
import static twiddle.ffm.NativeMemory.getUtf8;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import twiddle.clap.abi.SettingStructs.ParamInfoT;
import twiddle.clap.abi.SettingStructs.PluginParams;
import twiddle.clap.audio.ClapExchange;
import twiddle.clap.audio.ParameterTable;
import twiddle.ffm.NativeMemory;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.HostChecks;
import twiddle.hosting.IntIndex;
import twiddle.hosting.ValueTable;
import twiddle.param.ParamInfo;
import twiddle.param.ParamInfo.Flag;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.PluginState;

/** A plugin's list of parameters, and our copy of their values. Main thread, except where it says. */
final class ClapParameters {
    private static final int NAME_BYTES = 256;
    private static final int PATH_BYTES = 1024;

    private static final Map<Flag, Integer> FLAGS = Map.of(
            Flag.AUTOMATABLE,
            CLAP_PARAM_IS_AUTOMATABLE,
            Flag.READ_ONLY,
            CLAP_PARAM_IS_READONLY,
            Flag.LIST,
            CLAP_PARAM_IS_ENUM,
            Flag.HIDDEN,
            CLAP_PARAM_IS_HIDDEN,
            Flag.BYPASS,
            CLAP_PARAM_IS_BYPASS,
            Flag.PER_NOTE,
            CLAP_PARAM_IS_MODULATABLE_PER_NOTE_ID | CLAP_PARAM_IS_AUTOMATABLE_PER_NOTE_ID);

    private record Entry(ParameterTable.Range range, int flags, String name, String module, double initial) {}

    final FunctionTable functions;
    private final ClapInstance instance;
    private final ClapExchange exchange;
    private volatile Parameters parameters = new Parameters(List.of());
    private List<String> modules = List.of();

    ClapParameters(ClapInstance instance, ClapExchange exchange) {
        this.instance = instance;
        this.exchange = exchange;
        functions = instance.extension(CLAP_EXT_PARAMS);
    }

    /** Any thread. */
    Parameters parameters() {
        return parameters;
    }

    /** The modules that hold several parameters. A parameter's unit is its module's place here, counted from 1. */
    List<String> modules() {
        return modules;
    }

    /** Tells whether events for the old list would be wrong now. Without note IDs, no parameter can be set for one note. */
    boolean readList(boolean noteIds) {
        List<Entry> entries = entries();
        Map<String, Integer> names = new HashMap<>();
        Map<String, Integer> sizes = new LinkedHashMap<>();
        for (Entry entry : entries) {
            names.merge(entry.name, 1, Integer::sum);
            sizes.merge(entry.module, 1, Integer::sum);
        }
        Map<String, Integer> units = new LinkedHashMap<>();
        sizes.forEach((module, size) -> {
            if (size > 1 && !module.isEmpty()) units.put(module, units.size() + 1);
        });
        modules = List.copyOf(units.keySet());
        List<ParamInfo> listed = entries.stream()
                .map(entry -> describe(
                        entry, names.getOrDefault(entry.name, 0) > 1, units.getOrDefault(entry.module, 0), noteIds))
                .toList();
        List<ParameterTable.Range> ranges = entries.stream().map(Entry::range).toList();
        boolean replaced = !exchange.table.has(ranges);
        if (replaced) {
            ParameterTable table = new ParameterTable(ranges);
            for (int place = 0; place < listed.size(); place++)
                table.values.put(place, ask(table.at(place), listed.get(place).defaultNormalized()));
            exchange.pending.peekMerged().forEach((id, value) -> {
                if (table.values.find(id) != IntIndex.ABSENT) table.values.put(table.values.find(id), value);
            });
            exchange.table = table;
        }
        if (replaced || !listed.equals(parameters.all())) parameters = new Parameters(listed);
        return replaced;
    }

    /** Of parameters that share an ID, the first counts. */
    private List<Entry> entries() {
        Map<Integer, Entry> entries = new LinkedHashMap<>();
        try (ScratchMemory scratch = new ScratchMemory()) {
            long info = scratch.bytes(ParamInfoT.SIZE);
            for (int i = 0, count = instance.count(functions, PluginParams.count, "parameters"); i < count; i++) {
                NativeMemory.clear(info, ParamInfoT.SIZE);
                if (instance.ask(functions, PluginParams.get_info, i, info))
                    entries.putIfAbsent(getInt(info + ParamInfoT.id), decode(info));
            }
        }
        return List.copyOf(entries.values());
    }

    private static Entry decode(long info) {
        double min = getDouble(info + ParamInfoT.min_value);
        double max = getDouble(info + ParamInfoT.max_value);
        boolean finite = Double.isFinite(max - min);
        // A rescan may hide a parameter while the plugin plays, which is nothing to a processor.
        int flags = getInt(info + ParamInfoT.flags);
        return new Entry(
                new ParameterTable.Range(
                        getInt(info + ParamInfoT.id),
                        flags & ~CLAP_PARAM_IS_HIDDEN,
                        getLong(info + ParamInfoT.cookie),
                        finite ? min : 0,
                        finite ? max : 1),
                flags,
                getUtf8(info + ParamInfoT.name, NAME_BYTES).strip(),
                getUtf8(info + ParamInfoT.module, PATH_BYTES)
                        .replaceAll("^/+|/+$", "")
                        .strip(),
                getDouble(info + ParamInfoT.default_value));
    }

    /** CLAP leaves it to the host to tell parameters of one name apart by their modules. */
    private static ParamInfo describe(Entry entry, boolean ambiguous, int unit, boolean noteIds) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        FLAGS.forEach((flag, bits) -> {
            if ((entry.flags & bits) != 0 && (noteIds || flag != Flag.PER_NOTE)) flags.add(flag);
        });
        String title = ambiguous && unit != 0 ? entry.module.replace('/', ' ') + " " + entry.name : entry.name;
        return new ParamInfo(
                entry.range.id(), title, "", entry.range.steps(), entry.range.normalized(entry.initial), unit, flags);
    }

    /** Takes over the plugin's values, but for those that it has yet to be given. Tells whether any has moved. */
    boolean readValues() {
        ParameterTable table = exchange.table;
        Set<Integer> onTheirWay = exchange.pending.waitingIds();
        boolean moved = false;
        for (int place = 0; place < table.values.size(); place++) {
            ParameterTable.Range range = table.at(place);
            double ours = table.values.get(place);
            double theirs = onTheirWay.contains(range.id()) ? ours : ask(range, ours);
            if (PluginState.isSameValue(theirs, range.normalized(range.plain(ours))) || theirs == ours) continue;
            table.values.put(place, theirs);
            moved |= (range.flags() & CLAP_PARAM_IS_READONLY) == 0;
        }
        return moved;
    }

    /** The plugin's own normalized value. */
    double ask(ParameterTable.Range range, double otherwise) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            long out = scratch.bytes(Double.BYTES);
            return instance.ask(functions, PluginParams.get_value, range.id(), out)
                    ? range.normalized(getDouble(out))
                    : otherwise;
        }
    }

    /** Any thread. */
    double value(int id) {
        ValueTable values = exchange.table.values;
        return values.get(HostChecks.place(values, id, instance.name));
    }

    /** Any thread. */
    ParameterTable.Range range(int id) {
        ParameterTable table = exchange.table;
        return table.at(HostChecks.place(table.values, id, instance.name));
    }

    /** Changes nothing unless every change is good. */
    void set(Changes changes) {
        ValueTable values = exchange.table.values;
        HostChecks.changes(changes, values, parameters.all(), instance.name);
        exchange.pending.add(changes);
        for (int i = 0; i < changes.size(); i++) values.put(values.find(changes.id(i)), changes.value(i));
    }

    /** The values that are settings: not meters or housekeeping. */
    Map<Integer, Double> settings() {
        Map<Integer, Double> settings = new LinkedHashMap<>();
        for (ParamInfo p : parameters.visible()) {
            if (!p.is(Flag.READ_ONLY)) settings.put(p.id(), value(p.id()));
        }
        return settings;
    }
}
