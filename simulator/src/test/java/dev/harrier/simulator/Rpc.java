package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Simulator;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;

/** Calls JSON-RPC with the JDK's client. Single quotes in params stand for double ones. */
final class Rpc {
    static final ObjectMapper JSON = new ObjectMapper();
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Rpc() {}

    static String request(String method, String params) {
        return "{'jsonrpc':'2.0','id':1,'method':'%s','params':[%s]}"
                .formatted(method, params)
                .replace('\'', '"');
    }

    static HttpResponse<String> post(URI url, String body) throws Exception {
        return HTTP.send(
                HttpRequest.newBuilder(url)
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    static JsonNode reply(Simulator simulator, String method, String params) throws Exception {
        return JSON.readTree(post(simulator.rpcUrl(), request(method, params)).body());
    }

    static JsonNode call(Simulator simulator, String method, String params) throws Exception {
        JsonNode reply = reply(simulator, method, params);
        assertThat(reply.get("error")).isNull();
        return reply.get("result");
    }

    static int errorCode(Simulator simulator, String method, String params) throws Exception {
        return reply(simulator, method, params).at("/error/code").asInt();
    }

    static byte[] account(Simulator simulator, Address address) throws Exception {
        JsonNode account = call(simulator, "getAccountInfo", "'" + address + "',{'encoding':'base64'}");
        return Base64.getDecoder().decode(account.at("/value/data/0").asText());
    }
}
