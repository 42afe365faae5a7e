package twiddle.sweep;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.sweep.WorkerProcess.Answered;
import twiddle.sweep.WorkerProcess.Ended;
import twiddle.sweep.WorkerProcess.Hung;

/** Has requests answered by a worker process, and starts another whenever that one crashes, hangs or is spent. */
public final class WorkerRunner implements Runner {
    /** Ended by SIGHUP, SIGKILL or SIGTERM, which is seldom the plugin's doing. */
    private static final Set<Integer> KILLED = Set.of(129, 137, 143);

    private static final int TRIES_WHEN_KILLED = 3;
    private static final AtomicReference<@Nullable Recipe> lastExplained = new AtomicReference<>();

    private final Recipe recipe;
    private @Nullable WorkerProcess player;

    /** A spent process can still turn real values into normalized ones, and has measured the parameters already. */
    private @Nullable WorkerProcess clerk;

    private boolean playerIsFresh;
    private boolean closed;

    public WorkerRunner(Recipe recipe) {
        this.recipe = recipe;
    }

    @Override
    public void warm() {
        process(true);
    }

    /** The requests are all of one kind. */
    @Override
    public void ask(List<Request> requests, Consumer<Reply> replies) {
        try {
            for (int done = 0, tries = 1; done < requests.size(); ) {
                int answered = attempt(requests.subList(done, requests.size()), replies, tries);
                done += answered;
                tries = answered == 0 ? tries + 1 : 1;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TwiddleException("The sweep was interrupted.", e);
        }
    }

    /** Gets as many replies as one process will give, and says how many. */
    private int attempt(List<Request> requests, Consumer<Reply> replies, int tries) throws InterruptedException {
        boolean plays = requests.getFirst().plays();
        WorkerProcess process = process(plays);
        process.send(requests);
        for (int done = 0; done < requests.size(); done++) {
            WorkerProcess.Outcome outcome = process.next();
            boolean fresh = playerIsFresh && process.equals(player);
            if (process.equals(player)) playerIsFresh = false;
            if (!(outcome instanceof Answered(Reply reply, boolean spent))) {
                discard(process);
                Reply loss = loss(outcome, process.hasStarted(), fresh, tries);
                if (loss == null) return done;
                replies.accept(loss);
                return done + 1;
            }
            if (spent) retire(process, plays);
            replies.accept(reply);
            if (spent && plays) return done + 1;
        }
        return requests.size();
    }

    /** Null if the request deserves another try: an earlier point may have done the damage, or someone outside. */
    private @Nullable Reply loss(WorkerProcess.Outcome outcome, boolean started, boolean fresh, int tries) {
        if (outcome instanceof Ended(int status) && KILLED.contains(status) && tries < TRIES_WHEN_KILLED) return null;
        if (!started)
            return new Reply(Reply.Kind.FATAL, "A worker process did not start. Its own words are on stderr.");
        if (outcome instanceof Hung) {
            return new Reply(Reply.Kind.LOST, "hung: no progress for " + Plain.show(recipe.timeout()) + " s");
        }
        if (!fresh && tries == 1) return null;
        return new Reply(Reply.Kind.LOST, "crashed: the worker ended with status " + ((Ended) outcome).status());
    }

    private synchronized WorkerProcess process(boolean plays) {
        if (closed) throw new TwiddleException("The sweep was stopped.");
        if (!plays && clerk != null) return clerk;
        if (player == null) {
            player = new WorkerProcess(recipe);
            playerIsFresh = true;
        }
        return player;
    }

    private synchronized void retire(WorkerProcess process, boolean played) {
        if (recipe.isolation() == Recipe.Isolation.MODULE && !recipe.equals(lastExplained.getAndSet(recipe))) {
            Notices.say("A plugin's library cannot be unloaded, so each point gets a new process. If it keeps no"
                    + " state outside its instances, :isolation :instance is much faster.");
        }
        if (played) {
            discard(process);
        } else if (process.equals(player)) {
            clerk = process;
            player = null;
        }
    }

    private synchronized void discard(WorkerProcess process) {
        if (process.equals(player)) player = null;
        if (process.equals(clerk)) clerk = null;
        process.close();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (player != null) player.close();
        if (clerk != null) clerk.close();
    }
}
