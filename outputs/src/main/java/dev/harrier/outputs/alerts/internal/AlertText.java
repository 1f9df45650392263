package dev.harrier.outputs.alerts.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProfitAndLoss;
import dev.harrier.sniper.strategy.internal.Signal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Words alerts for a phone. The first line, which a notification shows, says what happened to which coin. */
final class AlertText {
    /** A message, and how many of the alerts that waited are in it. */
    record Merged(String text, int alerts) {}

    private record Message(String headline, String detail) {}

    private static final int MAX_NAME = 32;
    private static final int MAX_SYMBOL = 13;
    private static final int MAX_SENTENCE = 200;
    private static final List<Signal> MAIN_SIGNALS = List.of(
            Signal.CREATOR_HOLDING,
            Signal.TOP10_HOLDING,
            Signal.SNIPER_HOLDING,
            Signal.BUNDLE_BOUGHT,
            Signal.HOLDERS,
            Signal.VOLUME);

    private final Markup markup;
    private final int maxLength;

    /** @param maxLength in UTF-16 units. Markup is counted too, which errs on the safe side */
    AlertText(Markup markup, int maxLength) {
        this.markup = markup;
        this.maxLength = maxLength;
    }

    /** As many alerts as fit into one message. If not all do, they leave out their signals and links. */
    Merged merge(List<Alert> alerts, long dropped) {
        Merged full = merge(alerts, dropped, true);
        return full.alerts() == alerts.size() ? full : merge(alerts, dropped, false);
    }

    private Merged merge(List<Alert> alerts, long dropped, boolean full) {
        StringBuilder text = new StringBuilder();
        if (dropped > 0) {
            text.append("Earlier alerts dropped as too old to act on: ").append(dropped);
        }
        int count = 0;
        for (Alert alert : alerts) {
            String next = (text.isEmpty() ? "" : "\n\n") + of(alert, full);
            if (count > 0 && text.length() + next.length() > maxLength) {
                break;
            }
            text.append(next);
            count++;
        }
        return new Merged(text.toString(), count);
    }

    private String of(Alert alert, boolean full) {
        if (!(alert.event() instanceof SniperEvent.CoinEvent event)) {
            Message message = ofRun(alert.event());
            return markup.bold(message.headline()) + "\n" + message.detail();
        }
        Message message = ofCoin(event, alert);
        List<String> lines = new ArrayList<>(List.of(markup.bold(message.headline()) + name(alert), message.detail()));
        if (full && alert.eligible() != null && alert.isEntry()) {
            lines.add(String.join(" · ", signals(alert.eligible())));
        }
        lines.add(markup.code(event.mint().toString()));
        if (full) {
            lines.add(markup.link("pump.fun", "https://pump.fun/coin/" + event.mint()) + " · "
                    + markup.link("Solscan", "https://solscan.io/token/" + event.mint()));
        }
        lines.removeIf(String::isEmpty);
        return String.join("\n", lines);
    }

    /** The signals that a trader looks at first, a few words each. */
    private static List<String> signals(SniperEvent.Eligible coin) {
        List<String> parts = new ArrayList<>(List.of(percent(coin.valuation().progress()) + " of the curve sold"));
        for (Signal signal : MAIN_SIGNALS) {
            Number value = signal.of(coin.signals());
            if (value != null) {
                parts.add(signal.label() + " " + signal.format(value.doubleValue()));
            }
        }
        if (coin.signals().unknown() != null) {
            parts.add("holders unknown");
        }
        return parts;
    }

    private String name(Alert alert) {
        SniperEvent.Launch launch = alert.launch();
        return launch == null
                ? ""
                : " · " + markup.quote(launch.symbol(), MAX_SYMBOL) + " " + markup.quote(launch.name(), MAX_NAME);
    }

    private Message ofCoin(SniperEvent.CoinEvent event, Alert alert) {
        String cap = alert.eligible() == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        "a cap of $%,.0f",
                        alert.eligible().valuation().marketCapUsd());
        if (event instanceof SniperEvent.Buy buy) {
            return new Message("Buy on paper", sol(buy.spend()) + (cap.isEmpty() ? "" : " at " + cap) + ". Not sent.");
        }
        if (event instanceof SniperEvent.Eligible) {
            return new Message("Eligible", "At " + cap + ". Harrier trades on paper only.");
        }
        if (event instanceof SniperEvent.Sell sell) {
            return new Message(
                    "Sale on paper",
                    "For " + sol(sell.lamportsOut()) + " · " + markup.quote(sell.reason(), MAX_NAME) + ". Not sent.");
        }
        if (event instanceof SniperEvent.Fill fill) {
            return new Message(
                    (alert.isEntry() ? "Bought" : "Sold") + (fill.real() ? " by your wallet" : " on paper"),
                    "For " + sol(fill.lamports()) + (alert.isEntry() && !cap.isEmpty() ? ", decided at " + cap : "")
                            + ".");
        }
        if (event instanceof SniperEvent.Position position) {
            return ofPosition(position, alert.real());
        }
        if (event instanceof SniperEvent.Simulation simulation) {
            return simulation.ok()
                    ? new Message("Simulation passed", "")
                    : new Message(
                            simulation.answered() ? "Simulation failed" : "Not simulated",
                            sentence(simulation.error()));
        }
        if (event instanceof SniperEvent.Skipped skipped) {
            return new Message("Skipped", sentence(skipped.reason()));
        }
        if (event instanceof SniperEvent.Launch launch) {
            return new Message("Launch", launch.mayhem() ? "In mayhem mode." : "");
        }
        return new Message(event instanceof SniperEvent.Graduated ? "Graduated" : "Expired", "");
    }

    private Message ofPosition(SniperEvent.Position position, boolean real) {
        String profit = signedSol(position.profit());
        if (ProfitAndLoss.UNBOUGHT.contains(position.ending())) {
            return new Message("Missed on paper", "The buy would have failed. PnL " + profit + ".");
        }
        long outlay = Math.max(1, position.amounts().received() - position.profit());
        long tenthsOfPercent = (long) Math.floor(1_000.0 * position.profit() / outlay);
        return new Message(
                (real ? "Closed " : "Closed on paper ") + profit,
                String.format(
                                Locale.ROOT,
                                "%+.1f%% after all costs · %s after %,d s",
                                tenthsOfPercent / 10.0,
                                markup.quote(position.ending(), MAX_NAME),
                                Duration.between(position.decidedAt(), position.time())
                                        .toSeconds())
                        + (real ? "\nYour wallet's own fills count. Any others are on paper." : ""));
    }

    private Message ofRun(SniperEvent event) {
        if (event instanceof SniperEvent.Gap gap) {
            String slots = gap.fromSlot() == 0 ? "up to slot " : "in slots " + gap.fromSlot() + " to ";
            return new Message(
                    "Gap",
                    "Launches and trades " + slots + gap.toSlot() + " may be missing.\n"
                            + sentence(gap.source() + ": " + gap.cause()));
        }
        if (event instanceof SniperEvent.Warning warning) {
            String headline = switch (warning.code()) {
                case AlertEvents.OUTAGE -> "Outage";
                case AlertSelector.RECOVERED -> "Outage over";
                case AlertClient.TEST -> "Test";
                default -> "Warning";
            };
            return new Message(headline, sentence(warning.message()));
        }
        if (event instanceof SniperEvent.Connection connection) {
            return new Message(
                    "Connection",
                    sentence(connection.source() + ": "
                            + connection.state().name().toLowerCase(Locale.ROOT)
                            + (connection.cause() == null ? "" : ", " + connection.cause())));
        }
        if (event instanceof SniperEvent.Summary summary) {
            SniperEvent.PaperSummary paper = summary.paper();
            return new Message(
                    "Harrier has stopped",
                    "Launches: " + summary.launches() + ". Eligible: " + summary.eligible() + "."
                            + (paper == null
                                    ? ""
                                    : "\nPnL on paper " + signedSol(paper.profit() + paper.openProfit())
                                            + ", open positions included."));
        }
        return new Message("Harrier is ready", "It trades on paper only.");
    }

    private String sentence(@Nullable String text) {
        return markup.quote(Objects.requireNonNullElse(text, ""), MAX_SENTENCE);
    }

    /** Rounded down, so that a gain never looks larger nor a loss smaller. */
    private static String sol(long lamports) {
        return BigDecimal.valueOf(lamports, 9)
                        .setScale(Math.abs(lamports) < 100_000 ? 9 : 5, RoundingMode.FLOOR)
                        .stripTrailingZeros()
                        .toPlainString()
                + " SOL";
    }

    private static String signedSol(long lamports) {
        return (lamports > 0 ? "+" : "") + sol(lamports);
    }

    private static String percent(double share) {
        return Math.round(share * 100) + "%";
    }
}
