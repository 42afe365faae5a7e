package twiddle.rack;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.processor.Plugin;

/** A plugin with as many identical followers as it takes to cover a signal wider than its input. */
final class InstanceGroup implements AutoCloseable {
    private final Plugin leader;
    private final List<Plugin> members = new ArrayList<>();

    /** All that was done to the leader, until it first plays. Doing the same to a follower makes an exact twin. */
    private @Nullable List<Consumer<Plugin>> appliedActions = new ArrayList<>();

    InstanceGroup(Plugin leader) {
        this.leader = leader;
        members.add(leader);
    }

    Plugin leader() {
        return leader;
    }

    int size() {
        return members.size();
    }

    void all(Consumer<Plugin> action) {
        members.forEach(action);
        if (appliedActions != null) appliedActions.add(action);
    }

    void followers(Consumer<Plugin> action) {
        members.subList(1, members.size()).forEach(action);
    }

    /** Makes the member if it is the next. */
    Plugin member(int index) {
        if (index == members.size()) {
            Plugin follower = leader.sibling();
            try {
                if (appliedActions == null) follower.restore(leader.save());
                else appliedActions.forEach(action -> action.accept(follower));
            } catch (RuntimeException e) {
                follower.close();
                throw e;
            }
            members.add(follower);
        }
        return members.get(index);
    }

    /** Closes the followers beyond a size. From here on the leader may have played. */
    void settle(int size) {
        appliedActions = null;
        while (members.size() > Math.max(1, size)) members.removeLast().close();
    }

    @Override
    public void close() {
        try {
            settle(1);
        } finally {
            leader.close();
        }
    }
}
