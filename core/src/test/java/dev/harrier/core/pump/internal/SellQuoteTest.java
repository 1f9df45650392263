package dev.harrier.core.pump.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.testkit.Node;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sales, priced by us and by Pump.fun's SDK, on mainnet's own fee accounts. */
class SellQuoteTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSellerGetsWhatTheSdkSaysToTheLamport(boolean feeSchedule) throws Exception {
        byte[] global = Vectors.captured("account-global-1087.json");
        byte[] feeConfig = Vectors.captured("account-fee-config-4097.json");
        FeeSchedule schedule = new FeeSchedule(Global.read(global), feeSchedule ? FeeConfig.read(feeConfig) : null);
        Base64.Encoder base64 = Base64.getEncoder();
        List<String> arguments = new ArrayList<>(
                List.of(base64.encodeToString(global), feeSchedule ? base64.encodeToString(feeConfig) : "-"));
        List<String> ours = new ArrayList<>();
        Random random = new Random(7);
        for (int i = 0; i < 300; i++) {
            long sold = 1 + (long) (random.nextDouble() * Reserves.STANDARD.realToken());
            long tokens = Math.max(1_000_000_000, (long) (sold * Math.pow(random.nextDouble(), 4)));
            Reserves curve = Reserves.STANDARD.without(sold);
            Address creator = i % 5 == 0 ? Programs.ZERO : Programs.USDC;
            Coin coin = new Coin(
                    Programs.USDC,
                    Programs.USDC,
                    Programs.TOKEN,
                    Programs.ZERO,
                    creator,
                    false,
                    false,
                    0,
                    Coin.STANDARD_SUPPLY);
            ours.add(Long.toString(Quote.sellTokens(curve, schedule.rates(coin, curve, false), tokens)
                    .proceeds()));
            arguments.add(curve.virtualToken() + ":" + curve.virtualQuote() + ":" + tokens + ":" + creator);
        }

        JsonNode theirs = Node.run("quote-sell.js", arguments.toArray(String[]::new));

        assertThat(theirs).map(JsonNode::asText).containsExactlyElementsOf(ours).doesNotContain("0");
    }
}
