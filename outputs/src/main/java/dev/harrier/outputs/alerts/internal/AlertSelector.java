package dev.harrier.outputs.alerts.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Picks the events to tell of, remembers their coins, and notices an outage that lasts. One thread. */
final class AlertSelector {
    static final Duration LASTING = Duration.ofSeconds(30);
    static final String RECOVERED = "recovered";

    /** Of launches, which is five hours' worth; and apart from those, of eligible coins, which may be held for days. */
    private static final int MAX_COINS = 10_000;

    /** @param built whether its buy was built, which takes a wallet */
    private record Coin(
            SniperEvent.@Nullable Launch launch,
            SniperEvent.@Nullable Eligible eligible,
            boolean built,
            boolean real) {}

    private static final Coin UNKNOWN = new Coin(null, null, false, false);

    private final AlertEvents wanted;
    private final Map<Address, Coin> launched = new LinkedHashMap<>();
    private final Map<Address, Coin> eligible = new LinkedHashMap<>();
    private @Nullable Instant waitingSince;
    private String waitingFor = "";
    private boolean outageTold;

    AlertSelector(AlertEvents wanted) {
        this.wanted = wanted;
    }

    /** Whether an event that gets no alert itself may still change one. */
    static boolean isContext(SniperEvent event) {
        return event instanceof SniperEvent.Launch
                || event instanceof SniperEvent.Eligible
                || event instanceof SniperEvent.Buy
                || event instanceof SniperEvent.Fill
                || event instanceof SniperEvent.Warning
                || event instanceof SniperEvent.Connection;
    }

    List<Alert> select(List<SniperEvent> events, Instant now) {
        List<Alert> alerts = new ArrayList<>();
        for (SniperEvent event : events) {
            Coin coin = event instanceof SniperEvent.CoinEvent about ? remember(about) : UNKNOWN;
            if (wanted.includes(event) || standsForBuy(event, coin)) {
                alerts.add(new Alert(UUID.randomUUID(), event, coin.launch(), coin.eligible(), coin.real()));
            }
            followOutage(event, alerts);
        }
        if (waitingSince != null && !outageTold && !now.isBefore(waitingSince.plus(LASTING))) {
            outageTold = true;
            tell(now, AlertEvents.OUTAGE, waitingFor, alerts);
        }
        return alerts;
    }

    /** Without a wallet no buy is built, and the paper fill is all that tells of it. */
    private boolean standsForBuy(SniperEvent event, Coin coin) {
        return event instanceof SniperEvent.Fill fill
                && fill.side().equals("buy")
                && !coin.built()
                && wanted.types().contains("buy");
    }

    private Coin remember(SniperEvent.CoinEvent event) {
        Coin coin = eligible.getOrDefault(event.mint(), launched.getOrDefault(event.mint(), UNKNOWN));
        if (event instanceof SniperEvent.Launch launch) {
            eligible.remove(event.mint());
            return keep(launched, event.mint(), new Coin(launch, null, false, false));
        }
        if (event instanceof SniperEvent.Eligible decided) {
            return keep(eligible, event.mint(), new Coin(coin.launch(), decided, false, false));
        }
        if (event instanceof SniperEvent.Buy) {
            return keep(eligible, event.mint(), new Coin(coin.launch(), coin.eligible(), true, coin.real()));
        }
        if (event instanceof SniperEvent.Fill fill && fill.real()) {
            return keep(eligible, event.mint(), new Coin(coin.launch(), coin.eligible(), coin.built(), true));
        }
        return coin;
    }

    private static Coin keep(Map<Address, Coin> coins, Address mint, Coin coin) {
        coins.put(mint, coin);
        if (coins.size() > MAX_COINS) {
            coins.remove(coins.keySet().iterator().next());
        }
        return coin;
    }

    private void followOutage(SniperEvent event, List<Alert> alerts) {
        if (event instanceof SniperEvent.Connection lost && lost.state() == ConnectionStatus.State.FAILED) {
            tell(lost.time(), AlertEvents.OUTAGE, lost.source() + " has failed for good: " + lost.cause(), alerts);
        } else if (event instanceof SniperEvent.Warning warning
                && warning.code().equals("waiting")) {
            waitingSince = waitingSince == null ? warning.time() : waitingSince;
            waitingFor = warning.message();
        } else if (event instanceof SniperEvent.Warning warning
                && warning.code().equals("resumed")
                && waitingSince != null) {
            Duration lasted = Duration.between(waitingSince, warning.time());
            if (outageTold || lasted.compareTo(LASTING) >= 0) {
                tell(warning.time(), RECOVERED, "Decisions have resumed after " + lasted.toSeconds() + " s.", alerts);
            }
            waitingSince = null;
            outageTold = false;
        }
    }

    private void tell(Instant time, String code, String message, List<Alert> alerts) {
        if (wanted.types().contains(AlertEvents.OUTAGE)) {
            alerts.add(Alert.of(new SniperEvent.Warning(time, code, message)));
        }
    }
}
