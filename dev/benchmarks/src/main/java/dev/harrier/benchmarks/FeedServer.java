package dev.harrier.benchmarks;

import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.TestAuthority;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * A provider reduced to one blocking socket, so that the time of a write is known exactly and the server takes next to
 * nothing from a small machine. It serves the newest client; with none, what is sent is lost, as on a real feed.
 */
abstract class FeedServer implements AutoCloseable {
    private final ServerSocket server;
    private final @Nullable SSLContext tls;
    private final Thread acceptor = new Thread(this::accept, "feed-server");
    private long writtenAt;
    private volatile @Nullable Socket client;
    private volatile @Nullable OutputStream subscriber;

    /** @param identity null for plaintext */
    FeedServer(TestAuthority.@Nullable Server identity) throws IOException, GeneralSecurityException {
        tls = identity == null ? null : tls(identity);
        server = new ServerSocket(0, 4, InetAddress.getLoopbackAddress()) {
            @Override
            public Socket accept() throws IOException {
                Socket socket = new TimedSocket();
                implAccept(socket);
                return socket;
            }
        };
    }

    /** Lies under TLS, so that the server's own encrypting counts against no subject. */
    private final class TimedSocket extends Socket {
        @Override
        public OutputStream getOutputStream() throws IOException {
            return new FilterOutputStream(super.getOutputStream()) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    if (!Thread.currentThread().equals(acceptor)) {
                        writtenAt = System.nanoTime();
                    }
                    out.write(bytes, offset, length);
                }
            };
        }
    }

    /** When the last frame that was sent went to the kernel, by {@link System#nanoTime}. For the sender's thread. */
    final long writtenAt() {
        return writtenAt;
    }

    abstract String scheme();

    /** Talks to a client until it leaves. Calls {@link #subscribed} when data may flow. */
    abstract void serve(DataInputStream in, OutputStream out) throws IOException;

    /** This server's form of a transaction, ready to write. */
    abstract PreparedTransactions.Frame frame(SubscribeUpdate transaction);

    /** This server's form of the start of a slot. */
    abstract byte[] slot(long slot);

    final String url() {
        return scheme() + (tls != null ? "s://localhost:" : "://127.0.0.1:") + server.getLocalPort();
    }

    final void open() {

        acceptor.setDaemon(true);
        acceptor.start();
    }

    final void subscribed(OutputStream out) {
        subscriber = out;
    }

    final boolean hasSubscriber() {
        return subscriber != null;
    }

    /** Blocks while the client is not taking data. */
    void send(byte[] frame) {
        OutputStream out = subscriber;
        try {
            if (out != null) {
                write(out, frame);
            }
        } catch (IOException gone) {
            subscriber = null;
        }
    }

    static void write(OutputStream out, byte[] bytes) throws IOException {
        synchronized (out) {
            out.write(bytes);
        }
    }

    private void accept() {
        while (!server.isClosed()) {
            try (Socket plain = server.accept();
                    Socket socket = tls == null ? plain : tls.getSocketFactory().createSocket(plain, null, true)) {
                client = socket;
                socket.setTcpNoDelay(true);
                if (socket instanceof SSLSocket secure) {
                    secure.setHandshakeApplicationProtocolSelector((same, offered) -> offered.get(0));
                }
                serve(new DataInputStream(new BufferedInputStream(socket.getInputStream())), socket.getOutputStream());
            } catch (IOException gone) {
                // The client has left, or the server has closed.
            } finally {
                subscriber = null;
            }
        }
    }

    private static SSLContext tls(TestAuthority.Server identity) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(
                "stage", identity.key(), new char[0], new java.security.cert.Certificate[] {identity.certificate()});
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, new char[0]);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    @Override
    public final void close() throws IOException {
        server.close();
        Socket last = client;
        if (last != null) {
            last.close();
        }
    }
}
