package dev.harrier.outputs.kafka.internal;

import dev.harrier.outputs.delivery.internal.OutputException;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.utils.Utils;

/**
 * Makes sure that it is brokers who answer, before the producer hears them. The producer takes any first four bytes for
 * a length and allocates it, again and again: 1.2 GB for a web server's answer, and 350 MB for a TLS port's. That stops
 * the sniper for seconds.
 */
final class BrokerProbe {
    private static final int TIMEOUT_MILLIS = (int) KafkaPublisher.TIMEOUT.toMillis();
    private static final int PAUSE_MILLIS = 500;
    private static final int MAX_ANSWER_BYTES = 1 << 16;
    private static final int TLS_ALERT = 0x15;

    /** A length, then ApiVersions in version 0, request number 0 and no client's name. It needs no login. */
    private static final byte[] REQUEST = ByteBuffer.allocate(14)
            .putInt(10)
            .putShort(ApiKeys.API_VERSIONS.id)
            .putShort((short) 0)
            .putInt(0)
            .putShort((short) -1)
            .array();

    private BrokerProbe() {}

    /** Returns once a broker has answered, and nothing else has. With TLS its handshake has to stand for that. */
    static void awaitBroker(KafkaTarget target) throws OutputException, InterruptedException {
        if (target.usesTls()) {
            return;
        }
        List<InetSocketAddress> addresses = addresses(target);
        long deadline = System.nanoTime() + KafkaPublisher.TIMEOUT.toNanos();
        while (System.nanoTime() - deadline < 0) {
            boolean answered = false;
            for (InetSocketAddress address : addresses) {
                answered |= answers(address);
            }
            if (answered) {
                return;
            }
            Thread.sleep(PAUSE_MILLIS);
        }
        throw KafkaErrors.timeout(target);
    }

    private static List<InetSocketAddress> addresses(KafkaTarget target) throws OutputException {
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String server : target.servers().split(",", -1)) {
            try {
                for (InetAddress host : InetAddress.getAllByName(Utils.getHost(server))) {
                    addresses.add(new InetSocketAddress(host, Utils.getPort(server)));
                }
            } catch (UnknownHostException another) {
                // One that has an address is enough.
            }
        }
        if (addresses.isEmpty()) {
            throw KafkaErrors.noAddress(target);
        }
        return addresses;
    }

    private static boolean answers(InetSocketAddress address) throws OutputException {
        int length;
        try (Socket socket = new Socket()) {
            socket.connect(address, TIMEOUT_MILLIS);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write(REQUEST);
            length = new DataInputStream(socket.getInputStream()).readInt();
        } catch (IOException away) {
            return false;
        }
        if (length > 0 && length <= MAX_ANSWER_BYTES) {
            return true;
        }
        String server = address.getHostString() + ":" + address.getPort();
        throw length >>> 24 == TLS_ALERT ? KafkaErrors.wantsTls(server) : KafkaErrors.notABroker(server);
    }
}
