package dev.harrier.benchmarks;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.JsonLine;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The lines on the way of a buy, written by Jackson's streaming generator: what {@link JsonLine} has to beat. */
final class JacksonLines {
    private final JsonGenerator json;
    private long second = Long.MIN_VALUE;
    private String secondText = "";

    JacksonLines(OutputStream out) throws IOException {
        json = new JsonFactoryBuilder()
                .rootValueSeparator((String) null)
                .build()
                .createGenerator(out);
    }

    /** An {@code eligible} line waits for the buy's. */
    void write(SniperEvent.CoinEvent event) throws IOException {
        if (event instanceof SniperEvent.Update update) {
            open("update", event);
            valuation(update.valuation());
        } else if (event instanceof SniperEvent.Eligible eligible) {
            open("eligible", event);
            valuation(eligible.valuation());
            signals(eligible.signals());
        } else if (event instanceof SniperEvent.Buy buy) {
            open("buy", event);
            json.writeNumberField("slot", buy.slot());
            amount("spend", buy.spend());
            amount("tokensOut", buy.tokensOut());
            amount("minTokensOut", buy.minTokensOut());
            json.writeStringField("tokenAccount", buy.tokenAccount().toString());
            json.writeBooleanField("signed", buy.signed());
            json.writeStringField("transaction", buy.transaction());
            json.writeNumberField("decisionMicros", buy.decisionMicros());
        }
        json.writeEndObject();
        json.writeRaw('\n');
        if (!(event instanceof SniperEvent.Eligible)) {
            json.flush();
        }
    }

    private void open(String type, SniperEvent.CoinEvent event) throws IOException {
        if (event.time().getEpochSecond() != second) {
            second = event.time().getEpochSecond();
            secondText = Instant.ofEpochSecond(second).toString().replace('Z', '.');
        }
        String millis = Integer.toString(1_000 + (int) (event.time().toEpochMilli() % 1_000))
                .substring(1);
        json.writeStartObject();
        json.writeStringField("type", type);
        json.writeStringField("time", secondText.concat(millis).concat("Z"));
        json.writeStringField("mint", event.mint().toString());
    }

    private void valuation(SniperEvent.Valuation valuation) throws IOException {
        json.writeNumberField("slot", valuation.slot());
        amount("virtualSolReserves", valuation.virtualSolReserves());
        amount("virtualTokenReserves", valuation.virtualTokenReserves());
        rounded("reservesUsd", valuation.reservesUsd(), 2);
        rounded("marketCapUsd", valuation.marketCapUsd(), 2);
        rounded("progress", valuation.progress(), 6);
    }

    private void signals(Signals signals) throws IOException {
        json.writeObjectFieldStart("signals");
        rounded("creatorHolding", signals.creatorHolding(), 6);
        rounded("creatorSold", signals.creatorSold(), 6);
        rounded("top10Holding", signals.top10Holding(), 6);
        count("holders", signals.holders());
        count("snipers", signals.snipers());
        rounded("sniperHolding", signals.sniperHolding(), 6);
        rounded("bundleBought", signals.bundleBought(), 6);
        rounded("bundleHolding", signals.bundleHolding(), 6);
        count("buys", signals.buys());
        count("sells", signals.sells());
        amount("volume", signals.volume());
        count("creatorLaunches", signals.creatorLaunches());
        count("copies", signals.copies());
        count("followed", signals.followed());
        rounded("historyHours", signals.historyHours(), 2);
        json.writeStringField("unknown", signals.unknown());
        json.writeEndObject();
    }

    private void amount(String name, @Nullable Long value) throws IOException {
        json.writeStringField(name, value == null ? null : Long.toString(value));
    }

    private void count(String name, @Nullable Integer value) throws IOException {
        if (value == null) {
            json.writeNullField(name);
        } else {
            json.writeNumberField(name, value);
        }
    }

    /** @param decimals 2 or 6 */
    private void rounded(String name, @Nullable Double value, int decimals) throws IOException {
        json.writeNumberField(
                name,
                value == null ? null : BigDecimal.valueOf(Math.round(value * (decimals == 2 ? 1e2 : 1e6)), decimals));
    }
}
