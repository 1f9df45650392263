package dev.harrier.sniper.recording.internal;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import java.util.ArrayList;
import java.util.List;

/**
 * One input of the engine.
 *
 * @param at in epoch milliseconds
 * @param verdicts what the filters that no setting describes said against coins while the engine took it
 */
public record Entry(long at, Input input, List<FilterVerdict> verdicts) {
    /** @param atLaunch whether the filter was asked at the coin's launch, rather than at the threshold */
    public record FilterVerdict(String filter, Address mint, boolean atLaunch, Filter.Verdict verdict) {}

    /** The launches in it, which are mostly none. */
    public List<CreateEvent> launches() {
        List<CreateEvent> launches = new ArrayList<>(0);
        if (input instanceof Input.Transactions transactions) {
            for (ObservedTransaction observed : transactions.observed()) {
                for (PumpEvent event : observed.events()) {
                    if (event instanceof CreateEvent launch) {
                        launches.add(launch);
                    }
                }
            }
        }
        return launches;
    }
}
