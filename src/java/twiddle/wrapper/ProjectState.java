package twiddle.wrapper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.param.Parameters;
import twiddle.store.SavedSet;
import twiddle.store.SetReader;
import twiddle.store.SetWriter;

/**
 * An instance's part of the DAW's project, after the header that native/wrapper/state.h describes: a map in EDN, with the
 * :set as a file has it, and the :bank as a list of {@code [place key name ID]}.
 */
record ProjectState(SavedSet saved, Map<Integer, BankPlace> bank) {
    private static final String SOURCE = "The state in the DAW's project";
    /** The wrapper hands over its own header only if it cannot read that. */
    private static final String HEADER = "Twid";

    static ProjectState parse(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        if (text.startsWith(HEADER))
            throw new TwiddleException(
                    SOURCE + " is damaged, or from a later twiddle. Update twiddle, and install the wrapper again.");
        if (!text.startsWith("{")) throw new TwiddleException(SOURCE + " is damaged, or from another plugin.");
        Options state = new Options(Edn.read(text, SOURCE), "the state in the DAW's project", "set", "bank");
        Map<Integer, BankPlace> bank = new HashMap<>();
        for (Object item : state.list("bank")) {
            List<Object> place = Plain.list(item, "A place of the bank");
            if (place.size() != 4)
                throw Plain.expected("A place of the bank", "its number, a key, a name and an ID", item);
            bank.put(
                    (int) Plain.integer(place.get(0), "A place of the bank", 0, Protocol.BANK_SIZE - 1),
                    new BankPlace(Key.of(place.get(1)), Plain.string(place.get(2), "A plugin's name"), (int)
                            Plain.integer(place.get(3), "A parameter ID", 0, Parameters.MAX_ID)));
        }
        return new ProjectState(SetReader.of(state.require("set")), bank);
    }

    byte[] bytes() {
        List<Object> places = new ArrayList<>();
        new TreeMap<>(bank)
                .forEach((index, place) ->
                        places.add(List.of(index, place.key(), place.name(), Integer.toUnsignedLong(place.id()))));
        byte[] bytes = Edn.write(Plain.map("set", SetWriter.storable(saved), "bank", places))
                .getBytes(UTF_8);
        if (bytes.length <= Protocol.MAX_STATE_BYTES) return bytes;
        throw new TwiddleException(
                "The set takes " + bytes.length + " bytes, past the limit of " + Protocol.MAX_STATE_BYTES + ".");
    }
}
