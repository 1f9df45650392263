package dev.harrier.examples;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.pump.BuyQuote;
import dev.harrier.core.pump.Curve;
import dev.harrier.core.pump.PumpDecoder;
import dev.harrier.core.pump.PumpEvent;
import dev.harrier.core.pump.PumpProgram;
import dev.harrier.core.solana.Address;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;

/** Builds an unsigned buy of the coin that a transaction launched. Takes an RPC URL, that signature and a wallet. */
final class QuoteBuy {
    private static final Logger log = Logger.getLogger("quote");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newHttpClient();
    private final URI url;

    private QuoteBuy(URI url) {
        this.url = url;
    }

    public static void main(String[] args) throws Exception {
        QuoteBuy rpc = new QuoteBuy(URI.create(args[0]));
        JsonNode transaction = rpc.call("getTransaction", args[1], Map.of("maxSupportedTransactionVersion", 1));
        List<String> logMessages = transaction
                .at("/meta/logMessages")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        Address buyer = Address.of(args[2]);
        Address blockhash =
                Address.of(rpc.call("getLatestBlockhash").at("/value/blockhash").asText());

        PumpProgram pump = PumpProgram.decode(rpc.data(PumpProgram.GLOBAL), rpc.data(PumpProgram.FEE_CONFIG));
        for (PumpEvent event : PumpDecoder.log(logMessages).events()) {
            if (event instanceof PumpEvent.Launch launch) {
                Address mint = launch.mint();
                Curve curve = Curve.decode(mint, rpc.owner(mint), rpc.data(Curve.address(mint)));
                BuyQuote quote = pump.quoteBuy(curve, 100_000_000, 500, false);
                byte[] buy = quote.unsigned(buyer, blockhash, 10_000);
                log.info(quote.tokensOut() + " for " + Base64.getEncoder().encodeToString(buy));
            }
        }
    }

    private byte[] data(Address address) throws IOException, InterruptedException {
        return Base64.getDecoder().decode(account(address).at("/data/0").asText());
    }

    private Address owner(Address address) throws IOException, InterruptedException {
        return Address.of(account(address).path("owner").asText());
    }

    private JsonNode account(Address address) throws IOException, InterruptedException {
        return call("getAccountInfo", address.toString(), Map.of("encoding", "base64"))
                .path("value");
    }

    private JsonNode call(String method, Object... params) throws IOException, InterruptedException {
        String body = JSON.writeValueAsString(Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", params));
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        JsonNode answer = JSON.readTree(
                http.send(request, HttpResponse.BodyHandlers.ofString()).body());
        if (!answer.hasNonNull("result")) {
            throw new IOException(method + " has no result: " + answer.path("error"));
        }
        return answer.get("result");
    }
}
